//! Choosing the main subprogram (RM 10.2(7)).

use std::collections::HashSet;
use std::sync::Arc;

use adac_sema::{UnitKind, UnitSource};
use adac_syntax::ast::{CompilationUnit, DeclKind, GenericKind, TypeExpr};
use adac_syntax::{Diagnostic, FileId, Ident, Span, Symbol, codes};

use super::{Finder, withed};
use crate::session::{Failure, Outcome};

codes! {
    NO_MAIN = "no-main-subprogram" {
        summary: "None of the given units can be the main subprogram.",
        explanation: "An executable starts in a library-level procedure without parameters, or in a function without \
            parameters that returns the exit status. Give the file that holds it, or name it with --main. For \
            diagnostics alone, `adac check` needs none.",
        wrong: "",
        fixed: "",
    }
}

/// The unit that `--main` names; or else the one in `first_file` if that is a GNAT body file; or else
/// the last one given that no other depends on.
pub fn main_unit(finder: &mut Finder, first_file: Option<FileId>) -> Outcome<Arc<CompilationUnit>> {
    if let Some(written) = finder.session.options.main.clone() {
        let name = Ident::new(&written, Span::NONE).name.as_str();
        let unit =
            finder.find(name, UnitKind::Body).or_else(|| finder.find(name, UnitKind::Declaration));
        return unit.filter(|unit| may_be_main(unit)).ok_or_else(|| {
            Failure::Usage(format!("--main: `{written}` is not a library subprogram without parameters that adac can find"))
        });
    }
    let roots = &finder.group.roots;
    let needed: HashSet<Symbol> = roots.iter().flat_map(|unit| withed(unit)).collect();
    let mut is_generic = |unit: &CompilationUnit| {
        finder
            .find(unit.name.key().as_str(), UnitKind::Declaration)
            .is_some_and(|unit| matches!(unit.item.kind, DeclKind::Generic(_)))
    };
    let candidates: Vec<_> =
        roots.iter().filter(|unit| may_be_main(unit) && !is_generic(unit)).collect();
    let is_body_file =
        |&file: &FileId| finder.session.sources.name(file).to_lowercase().ends_with(".adb");
    let preferred = first_file.filter(is_body_file);
    let rank = |unit: &&Arc<CompilationUnit>| {
        (!needed.contains(&unit.name.key()), Some(unit.span.file) == preferred, !is_function(unit))
    };
    candidates.into_iter().max_by_key(rank).cloned().ok_or_else(|| {
        if finder.session.has_errors() {
            return Failure::Errors;
        }
        let start = first_file.map_or(Span::NONE, |file| Span { file, start: 0, end: 0 });
        let span = roots.last().map_or(start, |unit| unit.name.last().span);
        let error = Diagnostic::error(&NO_MAIN, span, "there is no main subprogram to build");
        finder.session.add([error
            .help("give the file of a procedure without parameters, or use `adac check`")
            .rm("10.2(7)")]);
        Failure::Errors
    })
}

fn is_function(unit: &CompilationUnit) -> bool {
    matches!(&unit.item.kind, DeclKind::Subprogram(subprogram) if subprogram.spec.profile.result.is_some())
}

fn may_be_main(unit: &CompilationUnit) -> bool {
    match &unit.item.kind {
        _ if unit.is_subunit => false,
        DeclKind::Subprogram(subprogram) => {
            let profile = &subprogram.spec.profile;
            profile.params.is_empty() && matches!(profile.result, None | Some(TypeExpr::Subtype(_)))
        }
        DeclKind::Instantiation(instantiation) => instantiation.kind == GenericKind::Procedure,
        _ => false,
    }
}
