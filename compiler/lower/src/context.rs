//! The state of a lowering, and the functions, data and foreign symbols that it makes.

use crate::build::{Builder, Lists};
use crate::names::Names;
use crate::{Options, data, tasking};
use adac_ir::{self as ir, Address, FuncId, FunctionKind, Operand, Provenance, Shape, ShapeId};
use adac_sema::model::{Body, EntityId, EntityKind, Lens, Program};
use adac_syntax::{Diagnostic, LIMIT_EXCEEDED, SourceMap, Span, Symbol, UNSUPPORTED};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

type Job<'a> = Box<dyn FnOnce(&mut Lowerer<'a>) + 'a>;

pub(crate) struct Lowerer<'a> {
    pub program: &'a Program,
    /// Sees the full view of every type.
    pub types: Lens<'a>,
    pub sources: &'a SourceMap,
    pub options: Options,
    pub out: ir::Program,
    pub diagnostics: Vec<Diagnostic>,
    /// Each body that has been written, with the function that holds its code.
    pub bodies: Vec<(Span, FuncId)>,
    pub faults: Vec<ir::Malformed>,
    /// The function being written.
    pub body: Builder<'a>,
    pub spare_lists: Vec<Lists<'a>>,
    pub names: Names,
    pub data: data::State,
    pub tasking: tasking::State,
    /// The function whose frame holds what a body or a block declares.
    frames: FxHashMap<EntityId, FuncId>,
    /// The shape of the compiler's own scalars.
    pub any_scalar: ShapeId,
    jobs: VecDeque<Job<'a>>,
    shapes: FxHashMap<Shape, ShapeId>,
    foreign: FxHashMap<Symbol, ir::ForeignId>,
    constants: FxHashMap<(Vec<u8>, u32), ir::DataId>,
}

impl<'a> Lowerer<'a> {
    pub fn new(program: &'a Program, sources: &'a SourceMap, options: Options) -> Self {
        let mut lowerer = Lowerer {
            any_scalar: ShapeId::from_raw(0),
            program,
            types: program.full(),
            sources,
            options,
            out: ir::Program { quiet: program.quiet.clone(), ..ir::Program::default() },
            diagnostics: Vec::new(),
            bodies: Vec::new(),
            faults: Vec::new(),
            body: Builder::new(FuncId::from_raw(0), Span::NONE, Lists::default()),
            spare_lists: Vec::new(),
            names: Names::default(),
            data: data::State::default(),
            tasking: tasking::State::default(),
            frames: FxHashMap::default(),
            jobs: VecDeque::new(),
            shapes: FxHashMap::default(),
            foreign: FxHashMap::default(),
            constants: FxHashMap::default(),
        };
        lowerer.any_scalar =
            lowerer.intern_shape(Shape::Scalar { range: None, literals: Vec::new() });
        lowerer
    }

    /// Reports the construct being lowered, unless it is in a template, which is never compiled.
    pub fn unsupported(&mut self, construct: &str) {
        let span = self.body.site.span;
        let is_new = self.diagnostics.iter().all(|earlier| earlier.span != span);
        if is_new && self.function().provenance != Provenance::Template {
            let message = format!("{construct} is not supported");
            self.diagnostics.push(Diagnostic::error(&UNSUPPORTED, span, message));
        }
    }

    /// Reports that the statement being lowered is past a limit, unless some statement already is.
    pub fn exceeded(&mut self, what: &str, limit: usize) {
        if self.diagnostics.iter().all(|earlier| *earlier.code != LIMIT_EXCEEDED) {
            let source = self.body.site.source;
            let span = self.function().sources[source].span;
            let message = format!("this has more than {limit} {what}, which is adac's limit");
            self.diagnostics.push(Diagnostic::error(&LIMIT_EXCEEDED, span, message));
        }
    }

    /// Whether data is laid out as it was before it had the same bytes as GNAT's.
    pub fn is_format_1(&self) -> bool {
        self.program.data_format == adac_sema::model::DataFormat::First
    }

    pub fn function(&mut self) -> &mut ir::Function {
        &mut self.out.functions[self.body.function]
    }

    /// Notes that what a region declares lives in the current function.
    pub fn enter_region(&mut self, region: EntityId) {
        self.frames.insert(region, self.body.function);
    }

    pub fn has_entered(&self, region: EntityId) -> bool {
        self.frames.contains_key(&region)
    }

    /// Elaborates the declarations of a body, and notes that its code is in the current function.
    pub fn begin_body(&mut self, body: &Body) {
        self.bodies.push((body.span, self.body.function));
        self.declarations(&body.declarations);
    }

    /// The function whose frame holds what a region declares; none at library level.
    pub fn host(&self, region: EntityId) -> Option<FuncId> {
        self.program.ancestry(region).find_map(|it| self.frames.get(&it).copied())
    }

    pub fn is_in_template(&self, entity: EntityId) -> bool {
        let is_generic = |it: EntityId| matches!(self.program[it].kind, EntityKind::Generic(_));
        self.program.ancestry(entity).any(is_generic)
    }

    /// Adds a function that can see everything declared in `region`. It is yet to be defined.
    pub fn declare_function(
        &mut self,
        name: &str,
        kind: FunctionKind,
        region: EntityId,
        span: Span,
    ) -> FuncId {
        let provenance = if self.is_in_template(region) {
            Provenance::Template
        } else if self.sources.is_predefined(span.file) {
            Provenance::Predefined
        } else {
            Provenance::User
        };
        let function = ir::Function::new(Symbol::intern(name), kind, span, provenance);
        self.out.functions.push(ir::Function { parent: self.host(region), ..function })
    }

    /// Declares a support function for an entity, beside it, named `Entity'purpose`.
    pub fn declare_support(&mut self, entity: EntityId, purpose: &str) -> FuncId {
        let name = format!("{}'{purpose}", self.program.expanded_name(entity));
        let entity = &self.program[entity];
        self.declare_function(&name, FunctionKind::Support, entity.parent, entity.span())
    }

    /// Writes a function now, setting the current one aside. It returns where `write` ends.
    pub fn define(&mut self, function: FuncId, write: impl FnOnce(&mut Self)) {
        let outer = self.begin_function(function);
        self.containing_faults(write);
        self.finish_function(outer);
    }

    /// Writes a function once the current ones, and so all that it may name, are finished.
    pub fn define_later(&mut self, function: FuncId, write: impl FnOnce(&mut Self) + 'a) {
        self.jobs.push_back(Box::new(move |this| this.define(function, write)));
    }

    pub fn run_jobs(&mut self) {
        while let Some(job) = self.jobs.pop_front() {
            job(self);
        }
    }

    pub fn intern_shape(&mut self, shape: Shape) -> ShapeId {
        let shapes = &mut self.out.shapes;
        *self.shapes.entry(shape).or_insert_with_key(|shape| shapes.push(shape.clone()))
    }

    /// A symbol that the compiler itself asks for.
    pub fn foreign(&mut self, symbol: &str, raises: bool) -> ir::ForeignId {
        self.foreign_from(ir::ForeignOrigin::Runtime, symbol, raises)
    }

    /// A symbol that an Import aspect names.
    pub fn imported(&mut self, symbol: &str, raises: bool) -> ir::ForeignId {
        // The shared C library lacks these: a C compiler links them into each program.
        if matches!(symbol, "atexit" | "at_quick_exit" | "pthread_atfork") {
            return self.foreign_from(
                ir::ForeignOrigin::Imported,
                &format!("adac_{symbol}"),
                raises,
            );
        }
        match symbol.starts_with("adac_") {
            true => self.foreign(symbol, raises),
            false => self.foreign_from(ir::ForeignOrigin::Imported, symbol, raises),
        }
    }

    pub fn foreign_from(
        &mut self,
        origin: ir::ForeignOrigin,
        symbol: &str,
        raises: bool,
    ) -> ir::ForeignId {
        let (symbol, all) = (Symbol::intern(symbol), &mut self.out.foreign);
        let new = || all.push(ir::Foreign { symbol, raises, origin });
        *self.foreign.entry(symbol).or_insert_with(new)
    }

    /// The address of constant bytes, which equal constants share.
    pub fn constant_bytes(&mut self, bytes: Vec<u8>, align: u32) -> Operand {
        let all = &mut self.out.data;
        let data = self.constants.entry((bytes, align)).or_insert_with_key(|(bytes, _)| {
            all.push(ir::Data { bytes: bytes.clone(), align, addresses: Vec::new() })
        });
        Operand::Address(Address::Data(*data))
    }

    /// The address and the length of a text.
    pub fn constant_text(&mut self, text: &str) -> (Operand, Operand) {
        (self.constant_bytes(text.into(), 1), crate::build::size(text.len() as u64))
    }
}
