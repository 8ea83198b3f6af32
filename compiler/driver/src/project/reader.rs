//! The declarations of a project file, which are evaluated as they are read.

use std::path::Path;
use std::rc::Rc;

use adac_syntax::{Diagnostic, FileId, Span, Tok, Token};

use super::{Definition, INVALID_PROJECT, Loader, MAX_DEPTH, Scope, Value};
use crate::session::{Failure, Outcome};

pub(super) struct Reader<'a, 'b> {
    pub loader: &'a mut Loader<'b>,
    pub project: Definition,
    /// The package being read, or the empty name.
    pub package: String,
    /// False in the alternatives that a case construction does not choose.
    pub is_active: bool,
    file: FileId,
    tokens: Vec<Token>,
    at: usize,
}

pub(super) fn read(loader: &mut Loader, file: FileId, folder: &Path) -> Outcome<Definition> {
    let (tokens, diagnostics) = adac_syntax::tokenize(file, loader.session.sources.text(file));
    if let Some(error) = diagnostics.into_iter().next() {
        loader.session.add([error]);
        return Err(Failure::Errors);
    }
    let project =
        Definition { folder: folder.to_owned(), has_own_sources: true, ..Definition::default() };
    let mut reader =
        Reader { loader, project, package: String::new(), is_active: true, file, tokens, at: 0 };
    reader.nested(Reader::project_file)?;
    Ok(reader.project)
}

impl Reader<'_, '_> {
    pub fn peek(&self) -> Tok {
        self.tokens[self.at].kind
    }

    pub fn span(&self) -> Span {
        Span { file: self.file, start: self.tokens[self.at].start, end: self.tokens[self.at].end }
    }

    pub fn eat(&mut self, kind: Tok) -> bool {
        let found = self.peek() == kind;
        // Adding `found` as a number is miscompiled by Rust 1.95 (rust-lang/rust#158206).
        if found && kind != Tok::EndOfFile {
            self.at += 1;
        }
        found
    }

    fn eat_word(&mut self, word: &str) -> bool {
        self.tokens[self.at].word.is_some_and(|(name, _)| name == word) && self.eat(self.peek())
    }

    pub fn expect(&mut self, kind: Tok) -> Outcome {
        if self.eat(kind) { Ok(()) } else { self.expected(&kind.to_string()) }
    }

    pub fn expected<T>(&mut self, what: &str) -> Outcome<T> {
        self.fail(self.span(), format!("expected {what}, found {}", self.peek()))
    }

    pub fn fail<T>(&mut self, span: Span, message: String) -> Outcome<T> {
        self.loader.session.add([Diagnostic::error(&INVALID_PROJECT, span, message)]);
        Err(Failure::Errors)
    }

    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        if self.loader.depth >= MAX_DEPTH {
            return self.fail(
                self.span(),
                format!("projects and their constructs nest more than {MAX_DEPTH} deep"),
            );
        }
        self.loader.depth += 1;
        let result = read(self);
        self.loader.depth -= 1;
        result
    }

    /// An identifier, in lower case. Ada's reserved words count, for attributes such as `Body`.
    pub fn word(&mut self) -> Outcome<String> {
        let Some((name, _)) = self.tokens[self.at].word else { return self.expected("a name") };
        self.at += 1;
        Ok(name.to_string())
    }

    pub fn dotted_name(&mut self) -> Outcome<Vec<String>> {
        self.separated(Tok::Dot, Self::word)
    }

    pub fn separated<T>(
        &mut self,
        separator: Tok,
        mut read: impl FnMut(&mut Self) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        let mut items = vec![read(self)?];
        while self.eat(separator) {
            items.push(read(self)?);
        }
        Ok(items)
    }

    pub fn string(&mut self) -> Outcome<String> {
        let span = self.span();
        self.expect(Tok::String)?;
        let text = self.loader.session.sources.snippet(span);
        Ok(text[1..text.len() - 1].replace("\"\"", "\""))
    }

    /// The index of an attribute, in lower case; empty if there is none.
    pub fn index(&mut self) -> Outcome<String> {
        if !self.eat(Tok::LeftParen) {
            return Ok(String::new());
        }
        let index =
            if self.eat(Tok::Others) { "others".into() } else { self.string()?.to_lowercase() };
        self.unit_position();
        self.expect(Tok::RightParen).map(|()| index)
    }

    /// `at N` picks a unit of a file, which adac does by name.
    fn unit_position(&mut self) {
        if self.eat(Tok::At) {
            self.eat(Tok::Number);
        }
    }

    fn scope(&mut self) -> &mut Scope {
        self.project.scopes.entry(self.package.clone()).or_default()
    }

    fn project_file(&mut self) -> Outcome {
        while matches!(self.peek(), Tok::With | Tok::Limited) {
            let is_limited = self.eat(Tok::Limited);
            self.expect(Tok::With)?;
            let imports = self.separated(Tok::Comma, |reader| reader.import(is_limited))?;
            self.project.imports.extend(imports.into_iter().flatten());
            self.expect(Tok::Semicolon)?;
        }
        while !self.eat_word("project") {
            if ["abstract", "aggregate", "configuration"]
                .iter()
                .any(|qualifier| self.eat_word(qualifier))
            {
                self.project.has_own_sources = false;
            } else if !self.eat_word("library") && !self.eat_word("standard") {
                return self.expected("`project`");
            }
        }
        self.project.name = self.dotted_name()?.join(".");
        if self.eat_word("extends") {
            self.eat(Tok::All);
            self.project.extended = self.import(false)?;
        }
        self.expect(Tok::Is)?;
        self.declarations()?;
        self.end(&self.project.name.clone())?;
        self.expect(Tok::EndOfFile)?;
        self.finish()
    }

    fn import(&mut self, may_be_circular: bool) -> Outcome<Option<Rc<Definition>>> {
        let span = self.span();
        let written = self.string()?;
        match self.loader.import(&written, &self.project.folder, span)? {
            None if !may_be_circular => {
                self.fail(span, format!("the project `{written}` depends on itself"))
            }
            imported => Ok(imported),
        }
    }

    /// Takes over what an extended project passes on, and loads the parts of an aggregate project.
    fn finish(&mut self) -> Outcome {
        if let Some(extended) = self.project.extended.clone() {
            for (name, package) in extended.scopes.iter().filter(|(name, _)| !name.is_empty()) {
                self.project.scopes.entry(name.clone()).or_insert_with(|| package.clone());
            }
            if let Some(mains) = extended.attribute("", "main", "") {
                self.scope()
                    .attributes
                    .entry(("main".into(), String::new()))
                    .or_insert_with(|| mains.clone());
            }
        }
        if let Some((files, span)) = self.project.attribute("", "project_files", "").cloned() {
            for written in files.items() {
                let part = self.loader.import(written, &self.project.folder, span)?;
                self.project.aggregated.extend(part);
            }
        }
        Ok(())
    }

    fn end(&mut self, name: &str) -> Outcome {
        self.expect(Tok::End)?;
        let span = self.span();
        if self.dotted_name()?.join(".") != name {
            return self.fail(span, format!("expected `end {name};`"));
        }
        self.expect(Tok::Semicolon)
    }

    fn declarations(&mut self) -> Outcome {
        loop {
            match self.peek() {
                Tok::End | Tok::When => return Ok(()),
                _ if self.eat(Tok::Package) => self.nested(Self::package_declaration)?,
                _ if self.eat(Tok::Case) => self.nested(Self::case_construction)?,
                _ if self.eat(Tok::Null) => self.expect(Tok::Semicolon)?,
                _ if self.eat(Tok::Type) => self.type_declaration()?,
                _ if self.eat(Tok::For) => self.attribute_declaration()?,
                Tok::Identifier => self.variable_declaration()?,
                _ => return self.expected("a declaration"),
            }
        }
    }

    fn package_declaration(&mut self) -> Outcome {
        let name = self.word()?;
        let is_renaming = self.eat(Tok::Renames);
        if is_renaming || self.eat_word("extends") {
            let (span, path) = (self.span(), self.dotted_name()?);
            let (project, package) = self.locate(&path, span)?;
            let inherited =
                project.as_deref().unwrap_or(&self.project).scopes.get(&package).cloned();
            self.project.scopes.insert(name.clone(), inherited.unwrap_or_default());
        }
        if is_renaming {
            return self.expect(Tok::Semicolon);
        }
        self.expect(Tok::Is)?;
        let outer = std::mem::replace(&mut self.package, name.clone());
        self.scope();
        self.declarations()?;
        self.package = outer;
        self.end(&name)
    }

    fn case_construction(&mut self) -> Outcome {
        let selector = self.single()?;
        self.expect(Tok::Is)?;
        let was_active = self.is_active;
        let mut is_decided = false;
        while self.eat(Tok::When) {
            let is_chosen = self.eat(Tok::Others)
                || self.separated(Tok::Bar, Self::string)?.contains(&selector);
            self.expect(Tok::Arrow)?;
            self.is_active = was_active && is_chosen && !is_decided;
            is_decided |= is_chosen;
            self.declarations()?;
        }
        self.is_active = was_active;
        [Tok::End, Tok::Case, Tok::Semicolon].into_iter().try_for_each(|kind| self.expect(kind))
    }

    fn type_declaration(&mut self) -> Outcome {
        let name = self.word()?;
        self.expect(Tok::Is)?;
        self.expect(Tok::LeftParen)?;
        let values = self.separated(Tok::Comma, Self::string)?;
        self.project.types.insert(name, values);
        self.expect(Tok::RightParen)?;
        self.expect(Tok::Semicolon)
    }

    fn attribute_declaration(&mut self) -> Outcome {
        let span = self.span();
        let key = (self.attribute_name()?, self.index()?);
        self.expect(Tok::Use)?;
        let value = self.expression()?;
        self.unit_position();
        if self.is_active {
            self.scope().attributes.insert(key, (value, span));
        }
        self.expect(Tok::Semicolon)
    }

    /// The name of an attribute, with the obsolete ones mapped to their successors.
    pub fn attribute_name(&mut self) -> Outcome<String> {
        let name = self.word()?.replace("specification", "spec").replace("implementation", "body");
        Ok(if name == "locally_removed_files" { "excluded_source_files".into() } else { name })
    }

    fn variable_declaration(&mut self) -> Outcome {
        let name = self.word()?;
        let allowed = if self.eat(Tok::Colon) { self.string_type()? } else { None };
        self.expect(Tok::Assign)?;
        let span = self.span();
        let value = self.expression()?;
        if self.is_active {
            if let (Some(allowed), Value::Single(text)) = (allowed, &value)
                && !allowed.contains(text)
            {
                return self.fail(
                    span,
                    format!(
                        "\"{text}\" is not one of this variable's values: \"{}\"",
                        allowed.join("\", \"")
                    ),
                );
            }
            self.scope().variables.insert(name, value);
        } else {
            self.scope().variables.entry(name).or_insert(Value::List(Vec::new()));
        }
        self.expect(Tok::Semicolon)
    }

    /// The values of a type; none if it may come from a project that is missing.
    fn string_type(&mut self) -> Outcome<Option<Vec<String>>> {
        let (span, path) = (self.span(), self.dotted_name()?);
        let (project, name) = self.locate(&path, span)?;
        let mut owners =
            std::iter::successors(Some(project.as_deref().unwrap_or(&self.project)), |owner| {
                owner.extended.as_deref()
            });
        match owners.find_map(|owner| owner.types.get(&name)) {
            Some(values) => Ok(Some(values.clone())),
            None if self.project.lacks_imports() => Ok(None),
            None => self.fail(span, format!("the type `{name}` is not declared")),
        }
    }
}
