//! Tags and the descriptors that they point to (RM 3.9).
//!
//! A descriptor is a row of words: the address of constant facts about the type, the parent's tag,
//! the serial number of the type's elaboration, the slots, and the tags of the progenitors. At library level it is constant data. Otherwise its
//! closures need a frame, so it lies in that frame and the type's elaboration fills it. Which slots
//! there are is known only once everything else is lowered, so descriptors are written last.

use super::dispatch::Selector;
use super::layout::WORD;
use super::*;
use adac_ir::{Address, Storage};
use indexmap::{IndexMap, IndexSet};

/// The position of the first slot in a descriptor.
pub(super) const FIRST_SLOT: u64 = 3;

/// The position of the serial number, which is zero at library level.
const SERIAL: u64 = 2;
/// The position of the accessibility level among the facts, as the runtime's `Facts` has it.
const LEVEL: u64 = 4;

#[derive(Default)]
pub(super) struct Tags {
    /// The types whose tags are named.
    live: IndexMap<TypeId, Descriptor>,
    /// The function that the elaboration of a type calls.
    fillers: IndexMap<TypeId, FuncId>,
    has_specified_names: bool,
    /// For some functions, the variable that has the latest serial number when they were called.
    serials_on_entry: IndexMap<FuncId, Var>,
    /// The selectors, numbered by their slots.
    pub slots: IndexSet<Selector>,
    /// Each slot that is read, with the class that it is read from.
    pub reads: IndexSet<(Selector, TypeId)>,
}

struct Descriptor {
    home: Home,
    functions: FxHashMap<usize, FuncId>,
    /// How many of the reads have been provided for.
    provided: usize,
}

#[derive(Clone, Copy)]
enum Home {
    Data(ir::DataId),
    Frame(FuncId, ir::LocalId),
}

fn word(address: Operand, position: u64) -> Place {
    Place::at(address).then(Step::Hidden { offset: size(position * WORD) })
}

fn constant_words(words: &[Operand]) -> ir::Data {
    let mut data = ir::Data { bytes: Vec::new(), align: WORD as u32, addresses: Vec::new() };
    for &word in words {
        if let Operand::Address(address) = word {
            data.addresses.push((data.bytes.len() as u32, address));
        }
        data.bytes.extend((known(word).unwrap_or(0) as u64).to_le_bytes());
    }
    data
}

impl Lowerer<'_> {
    pub fn tag_of(&mut self, object: &View) -> Operand {
        let place = object.place.clone().then(Step::Hidden { offset: size(0) });
        self.implicitly(|this| this.load(place, Scalar::ADDRESS))
    }

    pub fn store_tag(&mut self, object: &View, tag: Operand) {
        let place = object.place.clone().then(Step::Hidden { offset: size(0) });
        self.implicitly(|this| this.store(place, tag));
    }

    /// Gives an object the tag of the type of its view.
    pub(super) fn set_tag(&mut self, object: &View) {
        let tag = self.type_tag(self.type_of(object));
        self.store_tag(object, tag);
    }

    pub fn type_tag(&mut self, ty: TypeId) -> Operand {
        match self.home(ty) {
            Home::Data(data) => Operand::Address(Address::Data(data)),
            Home::Frame(function, local) => {
                self.implicitly(|this| this.address_of(Var::Local(function, local).into()))
            }
        }
    }

    fn home(&mut self, ty: TypeId) -> Home {
        let ty = self.layout_owner(ty);
        if let Some(descriptor) = self.data.tags.live.get(&ty) {
            return descriptor.home;
        }
        let home = match self.host(self.program.region_of(ty)) {
            None => Home::Data(self.out.data.push(constant_words(&[]))),
            Some(function) => {
                let variable = self.anonymous(Storage::Memory { size: 0, align: WORD as u32 });
                Home::Frame(function, self.out.functions[function].locals.push(variable))
            }
        };
        self.data
            .tags
            .live
            .insert(ty, Descriptor { home, functions: FxHashMap::default(), provided: 0 });
        for ancestor in self.types.parent(ty).into_iter().chain(self.progenitors(ty)) {
            self.home(ancestor);
        }
        home
    }

    fn progenitors(&self, ty: TypeId) -> Vec<TypeId> {
        let parent = self.types.parent(ty).filter(|&it| self.types.interface(it).is_some());
        parent.into_iter().chain(self.types.view(ty).progenitors.iter().copied()).collect()
    }

    pub(super) fn descriptor_word(&mut self, tag: Operand, position: u64) -> Operand {
        self.implicitly(|this| this.load(word(tag, position), Scalar::ADDRESS))
    }

    /// Whether the type of an object descends from another.
    pub(super) fn tag_descends(&mut self, object: &View, ancestor: TypeId) -> Operand {
        let (tag, selector) = (self.tag_of(object), Selector::Member(self.layout_owner(ancestor)));
        let mark = self.slot(tag, selector, self.type_of(object));
        self.compare(Cmp::Ne, mark, NULL)
    }

    /// The accessibility level of the type of an object.
    pub(super) fn tag_level(&mut self, object: &View) -> Operand {
        let tag = self.tag_of(object);
        let facts = self.descriptor_word(tag, 0);
        let level = self.descriptor_word(facts, LEVEL);
        self.convert(level, Scalar::I32)
    }

    /// The static depth of an object's type, to be compared with that of a region. A type that was
    /// there before the region's subprogram was called outlives the region, however deeply it is
    /// nested (RM 3.10.2(6)), and so counts as being at library level.
    pub(super) fn depth_seen_from(
        &mut self,
        object: &View,
        depth: Operand,
        region: EntityId,
    ) -> Operand {
        let Some(host) = self.host(region) else { return depth };
        let variable = self.anonymous(Storage::Scalar(Scalar::ADDRESS));
        let locals = &mut self.out.functions[host].locals;
        let on_entry = *self
            .data
            .tags
            .serials_on_entry
            .entry(host)
            .or_insert_with(|| Var::Local(host, locals.push(variable)));
        let tag = self.tag_of(object);
        let own = self.descriptor_word(tag, SERIAL);
        let on_entry = self.implicitly(|this| this.load(on_entry.into(), Scalar::ADDRESS));
        let is_older = self.compare(Cmp::Le, own, on_entry);
        self.select(is_older, self.like(depth, 0), depth)
    }

    /// Starts each function that needs it by noting the latest serial number.
    fn note_serials_on_entry(&mut self) {
        for (host, var) in std::mem::take(&mut self.data.tags.serials_on_entry) {
            let callee = ir::Callee::Foreign(self.foreign("adac_tag_latest_serial", false));
            let call = ir::Call { callee, arguments: Vec::new(), results: vec![var] };
            let statement =
                ir::Statement { action: Action::Call(call.into()), site: ir::Site::NOWHERE };
            if let Some(entry) = self.out.functions[host].blocks.first_mut() {
                entry.statements.insert(0, statement);
            }
        }
    }

    pub(super) fn elaborate_tag(&mut self, ty: TypeId) {
        let entity = self.program[ty].entity;
        let is_nested = self.host(self.program.region_of(ty)).is_some();
        let is_users = !self.sources.is_predefined(self.program[entity].span().file);
        if (is_nested || is_users) && self.layout_owner(ty) == ty && !self.is_in_template(entity) {
            if self.program[ty].aspects.external_tag.is_some() {
                self.guard(Guard::Finalization);
                self.data.tags.has_specified_names = true;
            }
            let filler = self.declare_support(entity, "Tag");
            self.data.tags.fillers.insert(ty, filler);
            self.invoke(ir::Callee::Direct(filler), Vec::new(), &[]);
        }
    }

    /// Asks for the functions of the slots that are read. Once there are no more, so that it
    /// returns false, it writes the descriptors.
    pub fn complete_tags(&mut self) -> bool {
        let is_searched = self.data.tags.has_specified_names
            || self.out.foreign.iter().any(|it| it.symbol == "adac_tag_find");
        if is_searched {
            let declared: Vec<_> = self.data.tags.fillers.keys().copied().collect();
            declared.into_iter().for_each(|ty| _ = self.home(ty));
        }
        let types: Vec<_> = self.data.tags.live.keys().copied().collect();
        let mut has_asked = false;
        for &ty in &types {
            has_asked |= self.provide_slots(ty);
        }
        if has_asked {
            return true;
        }
        self.note_serials_on_entry();
        for ty in types {
            if let Home::Data(data) = self.home(ty) {
                self.out.data[data] = constant_words(&self.descriptor(ty));
            }
        }
        for (ty, filler) in std::mem::take(&mut self.data.tags.fillers) {
            self.define(filler, |this| {
                this.implicitly(|this| this.fill_descriptor(ty, is_searched))
            });
        }
        false
    }

    fn provide_slots(&mut self, ty: TypeId) -> bool {
        let tags = &mut self.data.tags;
        let start = std::mem::replace(&mut tags.live[&ty].provided, tags.reads.len());
        let reads: Vec<_> = tags.reads.iter().skip(start).copied().collect();
        let has_objects = !self.types.is_abstract(ty)
            && self.types.interface(ty).is_none()
            && !self.is_in_template(self.program[ty].entity);
        let mut has_asked = false;
        for (selector, class) in reads {
            if has_objects
                && self.types.descends(ty, class)
                && let Some(function) = self.slot_function(ty, selector)
            {
                let slot = self.data.tags.slots.insert_full(selector).0;
                self.data.tags.live[&ty].functions.insert(slot, function);
                has_asked = true;
            }
        }
        has_asked
    }

    /// RM 13.3(75). A local type may have a namesake, so it also gets a number.
    pub(super) fn external_tag(&mut self, ty: TypeId) -> Vec<u8> {
        let ty = self.layout_owner(ty);
        if let Some(value) = &self.program[ty].aspects.external_tag {
            match &value.kind {
                ExprKind::String(text) => return text.iter().map(|&it| it as u8).collect(),
                _ => self.unsupported("an External_Tag that is not a static string"),
            }
        }
        let name = self.program.expanded_name(self.program[ty].entity).to_uppercase();
        if self.type_level(ty) == 0 { name } else { format!("{name}#{}", ty.index()) }.into_bytes()
    }

    fn descriptor(&mut self, ty: TypeId) -> Vec<Operand> {
        let is_read = |&(_, class): &(Selector, TypeId)| self.types.descends(ty, class);
        let tags = &self.data.tags;
        let last = tags
            .reads
            .iter()
            .filter(|it| is_read(it))
            .filter_map(|it| tags.slots.get_index_of(&it.0))
            .max();
        let functions: Vec<_> = (0..last.map_or(0, |it| it + 1))
            .map(|it| tags.live[&ty].functions.get(&it).copied())
            .collect();
        let progenitors = self.progenitors(ty);
        let name =
            self.constant_text(&self.program.expanded_name(self.program[ty].entity).to_uppercase());
        let external = self.external_tag(ty);
        let is_interface = self.types.interface(ty).is_some();
        let facts = [
            name.0,
            name.1,
            self.constant_bytes(external.clone(), 1),
            size(external.len() as u64),
            size(self.type_level(ty).into()),
            boolean(is_interface || self.types.is_abstract(ty)),
            boolean(is_interface),
            size(FIRST_SLOT + functions.len() as u64),
            size(progenitors.len() as u64),
        ];
        let facts = Operand::Address(Address::Data(self.out.data.push(constant_words(&facts))));
        let mut words =
            vec![facts, self.types.parent(ty).map_or(NULL, |it| self.type_tag(it)), NULL];
        for (slot, function) in functions.into_iter().enumerate() {
            words.push(match self.data.tags.slots[slot] {
                Selector::Member(ancestor) => size(self.types.descends(ty, ancestor).into()),
                _ => function.map_or(NULL, |it| self.closure(it)),
            });
        }
        words.extend(progenitors.into_iter().map(|it| self.type_tag(it)));
        words
    }

    fn fill_descriptor(&mut self, ty: TypeId, is_searched: bool) {
        if !self.data.tags.live.contains_key(&ty) {
            return;
        }
        let tag = self.type_tag(ty);
        if let Home::Frame(function, local) = self.home(ty) {
            let mut words = self.descriptor(ty);
            words[SERIAL as usize] =
                self.runtime_pure("adac_tag_next_serial", &[], Scalar::ADDRESS);
            let storage = Storage::Memory { size: words.len() as u64 * WORD, align: WORD as u32 };
            self.out.functions[function].locals[local].storage = storage;
            for (position, value) in words.into_iter().enumerate() {
                self.store(word(tag, position as u64), value);
            }
        }
        if is_searched {
            let is_specified = boolean(self.program[ty].aspects.external_tag.is_some());
            self.runtime("adac_tag_register", &[tag, is_specified]);
        }
    }
}
