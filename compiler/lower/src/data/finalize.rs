//! Adjustment and finalization (RM 7.6, 7.6.1).
//!
//! A master *owns* an object by putting it on the task's chain. While a composite is being built,
//! its finished components are owned one by one, in case a later one fails.

use super::dispatch::Selector;
use super::*;

/// Something that the objects of a type may need done for them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Need {
    Adjust,
    Finalize,
    /// A master for the tasks in them.
    Master,
}

/// Records that lie at equal distances, and the procedure that adjusts or finalizes one of them.
#[derive(Clone, Copy)]
struct Run {
    procedure: Procedure,
    subtype: SubtypeId,
    address: Operand,
    count: Operand,
    stride: Operand,
}

#[derive(Clone, Copy)]
enum Procedure {
    Known(FuncId),
    /// A closure, or zero if there is nothing to do.
    Dynamic(Operand),
}

impl Need {
    fn operation(self) -> &'static str {
        if self == Need::Adjust { "adjust" } else { "finalize" }
    }

    fn support(self) -> Support {
        if self == Need::Adjust { Support::Adjust } else { Support::Finalize }
    }
}

impl Lowerer<'_> {
    /// The Initialize, Adjust or Finalize of a controlled type, unless it is the null one.
    pub(super) fn controlled_operation(
        &mut self,
        ty: TypeId,
        name: &'static str,
    ) -> Option<EntityId> {
        if let Some(&found) = self.data.controlled.get(&(ty, name)) {
            return found;
        }
        let found = self.find_controlled_operation(ty, name);
        self.data.controlled.insert((ty, name), found);
        found
    }

    fn find_controlled_operation(&self, ty: TypeId, name: &str) -> Option<EntityId> {
        let region = self.program.region_of(self.types.root(ty));
        let is_controlled = self.program[region].name.name == "finalization"
            && self.program.expanded_name(region) == "Ada.Finalization";
        let root = is_controlled.then(|| self.root_operation(self.types.root(ty), name))??;
        let own = self.overrider(self.types.specific(ty), root)?;
        (own != root && self.subprogram(own).implementation != Implementation::Abstract)
            .then_some(own)
    }

    /// The whole program is at hand, so a class-wide type needs only what some descendant does.
    pub fn needs(&mut self, ty: TypeId, need: Need) -> bool {
        if let Some(&answer) = self.data.needs.get(&(ty, need)) {
            return answer;
        }
        let types = self.types;
        let answer = match types.class(ty) {
            _ if types.is_class_wide(ty) => {
                self.descendants(ty).into_iter().any(|it| self.needs(it, need))
            }
            Class::Task if need == Need::Master => true,
            Class::Protected if need == Need::Finalize && self.has_entries(ty) => true,
            Class::Array | Class::Record | Class::Protected => {
                (need != Need::Master && self.controlled_operation(ty, need.operation()).is_some())
                    || self.parts_need(ty, need)
            }
            _ => false,
        };
        self.data.needs.insert((ty, need), answer);
        answer
    }

    /// The specific types of the program that are in a class.
    pub(super) fn descendants(&self, class: TypeId) -> Vec<TypeId> {
        let classes = self.data.classes.get_or_init(|| self.find_classes());
        classes.get(&self.types.specific(class)).cloned().unwrap_or_default()
    }

    /// The members of every class, by its root.
    fn find_classes(&self) -> FxHashMap<TypeId, Vec<TypeId>> {
        let types = self.types;
        let is_member = |&it: &TypeId| {
            !types.is_class_wide(it)
                && types.is_tagged(it)
                && !self.is_in_template(self.program[it].entity)
        };
        let mut classes: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for member in self.program.types.indices().filter(is_member) {
            let mut roots = vec![member];
            while let Some(root) = roots.pop().map(|it| types.specific(it)) {
                let members = classes.entry(root).or_default();
                if members.last() != Some(&member) {
                    members.push(member);
                    roots.extend(types.parent(root).iter().chain(&types.view(root).progenitors));
                }
            }
        }
        classes
    }

    fn parts_need(&mut self, ty: TypeId, need: Need) -> bool {
        let subtypes = match self.types.array(ty) {
            Some(array) => vec![array.element],
            None => {
                self.types.components(ty).into_iter().map(|it| self.component(it).subtype).collect()
            }
        };
        subtypes.into_iter().any(|it| self.needs(self.program[it].ty, need))
    }

    pub fn may_finalize(&mut self, ty: TypeId) -> bool {
        self.needs(ty, Need::Finalize) || self.needs(ty, Need::Adjust)
    }

    /// The procedure that adjusts or finalizes a whole record, given its address.
    pub(super) fn deep_operation(&mut self, ty: TypeId, need: Need) -> Option<FuncId> {
        if !self.needs(ty, need) {
            return None;
        }
        match self.controlled_operation(ty, need.operation()) {
            Some(own) if !self.parts_need(ty, need) => Some(self.function_of(own)),
            _ => Some(self.support(ty, need.support(), move |this| {
                this.implicitly(|this| this.write_deep(ty, need))
            })),
        }
    }

    /// Each step is taken even if an earlier one has failed (RM 7.6.1(15-20)).
    fn write_deep(&mut self, ty: TypeId, need: Need) {
        // The object is passed as it is to the user's own procedures.
        let variable = self.anonymous(ir::Storage::Indirect);
        let variable = ir::Variable { shape: self.shape(self.program[ty].base), ..variable };
        let record = View::stored(
            self.parameter(variable, ir::Mode::InOut).into(),
            self.program[ty].base,
            Bounds::new(),
        );
        let failed = self.mutable(FALSE);
        let note = |this: &mut Self, run: Run| {
            let outcome = this.run_each(run, need);
            let either = this.or(Operand::Var(failed), outcome);
            this.assign(failed, either);
        };
        let itself = |this: &mut Self| {
            if let Some(own) = this.controlled_operation(ty, need.operation()) {
                let (procedure, address) =
                    (Procedure::Known(this.function_of(own)), this.address(&record));
                let subtype = record.subtype;
                let run = Run { procedure, subtype, address, count: size(1), stride: size(0) };
                note(this, run);
            }
        };
        let is_reverse = need == Need::Finalize;
        if is_reverse {
            if self.types.class(ty) == Class::Protected {
                self.finalize_concurrent(&record);
            }
            itself(self);
        }
        for is_late in [is_reverse, !is_reverse] {
            self.for_parts(
                &record,
                is_reverse,
                &mut |this, it| {
                    this.is_late(it) == is_late
                        && this.needs(this.program[this.component(it).subtype].ty, need)
                },
                &mut |this, it| {
                    let field = this.field(&record, it);
                    let run = this.run_of(&field, need);
                    note(this, run);
                },
            );
        }
        if !is_reverse {
            itself(self);
        }
        self.check(Cmp::Eq, Operand::Var(failed), FALSE, Failure::Program);
    }

    fn run_of(&mut self, object: &View, need: Need) -> Run {
        let (mut subtype, mut bounds) = (object.subtype, object.bounds.clone());
        let (mut count, mut stride) = (size(1), size(0));
        while let Some(array) = self.types.array(self.program[subtype].ty) {
            let own = self.element_count(&bounds);
            count = self.mul(count, own);
            if let size::Pitch::Bytes(bytes) = self.pitch(self.program[subtype].ty) {
                stride = bytes;
            }
            (subtype, bounds) = (array.element, self.subtype_bounds(array.element));
        }
        let ty = self.program[subtype].ty;
        let procedure = if self.types.is_class_wide(ty) {
            let tag = self.tag_of(object);
            Procedure::Dynamic(self.slot(tag, Selector::Support(need.support()), ty))
        } else {
            self.deep_operation(ty, need).map_or(Procedure::Dynamic(NULL), Procedure::Known)
        };
        Run { procedure, subtype, address: self.address(object), count, stride }
    }

    /// A run as the runtime takes it.
    fn run_arguments(&mut self, run: Run) -> [Operand; 4] {
        let closure = match run.procedure {
            Procedure::Known(function) => self.closure(function),
            Procedure::Dynamic(closure) => closure,
        };
        [closure, run.address, run.count, run.stride]
    }

    /// Yields whether any of the calls raised an exception. A single call is made directly, so
    /// that it can be inlined, unless the runtime has to defer abortion around it.
    fn run_each(&mut self, run: Run, need: Need) -> Operand {
        if let (Procedure::Known(function), Some(1), None) =
            (run.procedure, known(run.count), self.abort_signal())
        {
            let (place, span) = (self.object_at(run.address, run.subtype), self.body.site.span);
            let object = Argument::Reference { place, mode: ir::Mode::InOut, span };
            return self.truth(|this, yes, no| {
                let handler = this.new_block();
                this.in_scope(ScopeKind::Handled(handler), |this| {
                    this.invoke(ir::Callee::Direct(function), vec![object], &[])
                });
                this.goto(no);
                this.switch_to(handler);
                this.runtime_plain("adac_clear_exception", &[]);
                this.goto(yes);
            });
        }
        let symbol = if need == Need::Adjust { "adac_adjust" } else { "adac_finalize" };
        let arguments = self.run_arguments(run);
        self.runtime_pure(symbol, &arguments, Scalar::BOOLEAN)
    }

    /// Adjusts or finalizes an object now.
    pub(super) fn run_controlled(&mut self, object: &View, need: Need) {
        if self.needs(self.type_of(object), need) {
            self.implicitly(|this| {
                let run = this.run_of(object, need);
                let failed = this.run_each(run, need);
                this.check(Cmp::Eq, failed, FALSE, Failure::Program);
            });
        }
    }

    /// Adjusts an object that no master owns yet. If that fails, it is finalized (RM 7.6.1(16)).
    pub(super) fn adjust_new(&mut self, object: &View) {
        if self.needs(self.type_of(object), Need::Adjust) {
            self.implicitly(|this| {
                let run = this.run_of(object, Need::Adjust);
                let failed = this.run_each(run, Need::Adjust);
                this.if_then(failed, |this| {
                    this.run_controlled(object, Need::Finalize);
                    this.fail(Failure::Program);
                });
            });
        }
    }

    /// Has the innermost master finalize an object. Tells whether it has any need of that.
    pub(super) fn own(&mut self, object: &View) -> bool {
        let is_needed = self.needs(self.type_of(object), Need::Finalize);
        if is_needed {
            self.guard(Guard::Finalization);
            self.implicitly(|this| {
                let run = this.run_of(object, Need::Finalize);
                let arguments = this.run_arguments(run);
                this.runtime_plain("adac_own", &arguments);
            });
        }
        is_needed
    }

    /// Takes an object, or any parts of it, back from the innermost master.
    pub(super) fn disown_parts(&mut self, object: &View) {
        if self.needs(self.type_of(object), Need::Finalize) {
            let mark = self.guard(Guard::Finalization).unwrap_or(NULL);
            self.implicitly(|this| {
                let arguments = [mark, this.address(object), this.value_size(object)];
                this.runtime_plain("adac_disown", &arguments);
            });
        }
    }

    pub fn finalization_mark(&mut self) -> Operand {
        self.runtime_pure("adac_finalization_mark", &[], Scalar::ADDRESS)
    }

    /// Finalizes what has been owned since the mark, latest first.
    pub fn finalize_to(&mut self, mark: Operand, _: Exit) {
        self.runtime("adac_finalize_to", &[mark]);
    }

    /// Whether any allocator of an anonymous access type makes an object with that need. Only then
    /// do objects and calls have to provide for it.
    pub(super) fn anonymous_objects_need(&mut self, need: Need) -> bool {
        if let Some(&answer) = self.data.anonymous_needs.get(&need) {
            return answer;
        }
        let types: Vec<_> = self.survey().allocated_anonymously.iter().copied().collect();
        let answer = types.into_iter().any(|it| self.needs(it, need));
        self.data.anonymous_needs.insert(need, answer);
        answer
    }

    /// A set of heap objects that the innermost master finalizes, unless they are freed first.
    pub(super) fn new_collection(&mut self) -> Operand {
        self.guard(Guard::Finalization);
        self.implicitly(|this| this.runtime_pure("adac_open_collection", &[], Scalar::ADDRESS))
    }

    /// Opens the collection of an access type, or those of a type's anonymous access components.
    pub(super) fn open_collections(&mut self, ty: TypeId) {
        let parts = match self.types.array(ty) {
            Some(array) => vec![array.element],
            None if self.is_by_copy(ty) => return self.open_collection(ty),
            None => {
                let all = self.types.components(ty).into_iter().map(|it| self.component(it));
                all.filter(|it| !it.is_discriminant).map(|it| it.subtype).collect()
            }
        };
        for part in parts.into_iter().map(|it| self.program[it].ty) {
            if self.is_anonymous_pointer(part) {
                self.open_collection(part);
            }
        }
    }

    /// Has the master of an access type finalize the objects that are never freed, and their
    /// coextensions (RM 7.6.1(11)). The predefined library frees its own.
    pub(super) fn open_collection(&mut self, access: TypeId) {
        let Some(ty) = self.types.designated(access).map(|it| self.program[it].ty) else { return };
        if self.sources.is_predefined(self.types.view(access).span.file)
            || self.types.parent(access).is_some()
            || self.data.collections.contains_key(&access)
            || self.data.return_masters.contains_key(&access)
        {
            return;
        }
        if (self.needs(ty, Need::Master) || self.takes_master(ty))
            && let Some(master) = self.innermost_for_tasks()
        {
            self.data.task_masters.entry(access).or_insert(master);
        }
        let is_wanted = (self.anonymous_objects_need(Need::Finalize)
            || !self.types.is_anonymous_access(access))
            && (self.needs(ty, Need::Finalize) || self.may_finalize_coextensions(ty));
        if is_wanted || self.has_local_pool(access) {
            let collection = self.new_collection();
            let collection = self.keep(collection);
            self.data.collections.insert(access, collection);
        }
    }

    /// Whether an object of the type may have coextensions to finalize or to free.
    pub(super) fn may_have_coextensions(&mut self, ty: TypeId) -> bool {
        self.may_finalize_coextensions(ty) || self.may_own_storage(ty)
    }

    fn may_finalize_coextensions(&mut self, ty: TypeId) -> bool {
        self.anonymous_objects_need(Need::Finalize) && !self.is_by_copy(ty) && self.takes_master(ty)
    }

    /// Adds a new heap object to a collection, if there is one.
    pub(super) fn collect(&mut self, collection: Operand, object: &View) {
        if collection != NULL && self.needs(self.type_of(object), Need::Finalize) {
            self.implicitly(|this| {
                let run = this.run_of(object, Need::Finalize);
                let [closure, address, count, stride] = this.run_arguments(run);
                this.runtime("adac_collect", &[collection, closure, address, count, stride]);
            });
        }
    }
}
