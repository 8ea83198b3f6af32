//! Type descriptors, as the compiler lays them out, and the search for one by name (RM 3.9).

use super::finalization::{self, Link};
use crate::exception::{self, PROGRAM_ERROR};
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{ptr, slice};

/// What a tag points to. A serial number and the slots follow, and then the tags of the progenitors.
#[repr(C)]
pub struct Descriptor {
    facts: &'static Facts,
    parent: Option<&'static Descriptor>,
}

#[repr(C)]
struct Facts {
    name: Text,
    external_name: Text,
    level: usize,
    is_abstract: usize,
    is_interface: usize,
    /// The position of the first progenitor, in words from the start of the descriptor.
    first_progenitor: usize,
    progenitor_count: usize,
}

#[repr(C)]
struct Text {
    address: usize,
    length: usize,
}

impl Text {
    fn bytes(&self) -> &'static [u8] {
        // SAFETY: the compiler describes constant data.
        unsafe { slice::from_raw_parts(self.address as *const u8, self.length) }
    }
}

impl Descriptor {
    pub fn name(&self) -> &'static [u8] {
        self.facts.name.bytes()
    }

    fn progenitors(&self) -> &[&'static Descriptor] {
        let words = ptr::with_exposed_provenance::<&Descriptor>(ptr::from_ref(self).addr());
        // SAFETY: the facts say where the compiler put the progenitors, and how many.
        unsafe {
            slice::from_raw_parts(
                words.add(self.facts.first_progenitor),
                self.facts.progenitor_count,
            )
        }
    }

    fn descends(&self, ancestor: &Descriptor) -> bool {
        ptr::eq(self, ancestor)
            || self.parent.is_some_and(|it| it.descends(ancestor))
            || ancestor.facts.is_interface != 0
                && self.progenitors().iter().any(|it| it.descends(ancestor))
    }

    /// RM 3.9(12.2).
    fn descends_at_same_level(&self, ancestor: &Descriptor) -> bool {
        self.facts.level == ancestor.facts.level && self.descends(ancestor)
    }

    fn gather_interfaces(&'static self, found: &mut Vec<&'static Descriptor>) {
        if self.facts.is_interface != 0 && !found.iter().any(|it| ptr::eq(*it, self)) {
            found.push(self);
        }
        self.parent.iter().chain(self.progenitors()).for_each(|it| it.gather_interfaces(found));
    }
}

/// The latest type elaborated with each external tag. Its descriptor may be gone; its facts stay.
type Registry = BTreeMap<&'static [u8], (&'static Facts, &'static Descriptor)>;

fn registry() -> MutexGuard<'static, Registry> {
    static ALL: Mutex<Registry> = Mutex::new(BTreeMap::new());
    ALL.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Counts the elaborations of tagged types that are not at library level.
static SERIAL: AtomicUsize = AtomicUsize::new(0);

#[unsafe(no_mangle)]
extern "C" fn adac_tag_next_serial() -> usize {
    SERIAL.fetch_add(1, Relaxed) + 1
}

#[unsafe(no_mangle)]
extern "C" fn adac_tag_latest_serial() -> usize {
    SERIAL.load(Relaxed)
}

/// Makes a type known by its external tag. If that was specified, another type may have it too, so
/// it is forgotten with the type's master (RM 13.3(75.1)).
#[unsafe(no_mangle)]
extern "C" fn adac_tag_register(tag: &'static Descriptor, is_specified: bool) {
    let (name, mut all) = (tag.facts.external_name.bytes(), registry());
    if all.get(name).is_some_and(|earlier| !ptr::eq(earlier.0, tag.facts)) {
        return exception::raise(&PROGRAM_ERROR, "duplicated external tag");
    }
    all.insert(name, (tag.facts, tag));
    if is_specified {
        finalization::push(Link::ExternalTag(name));
    }
}

pub fn forget(name: &[u8]) {
    registry().remove(name);
}

/// The type with an external tag; if an ancestor is given, it has to descend from that one.
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_tag_find(
    name: *const u8,
    length: usize,
    ancestor: Option<&Descriptor>,
) -> Option<&'static Descriptor> {
    // SAFETY: the caller passes a string of that length.
    let found = registry().get(unsafe { slice::from_raw_parts(name, length) })?.1;
    ancestor.is_none_or(|it| found.descends_at_same_level(it)).then_some(found)
}

#[unsafe(no_mangle)]
extern "C" fn adac_tag_descends(tag: &Descriptor, ancestor: &Descriptor) -> bool {
    tag.descends(ancestor)
}

#[unsafe(no_mangle)]
extern "C" fn adac_tag_descends_at_same_level(tag: &Descriptor, ancestor: &Descriptor) -> bool {
    tag.descends_at_same_level(ancestor)
}

#[unsafe(no_mangle)]
extern "C" fn adac_tag_external_name(tag: &Descriptor) -> usize {
    tag.facts.external_name.address
}

/// The length of the external tag, or -1 if `Root'Class'Output` may not write it (RM 13.13.2(31)).
#[unsafe(no_mangle)]
extern "C" fn adac_tag_output_length(tag: &Descriptor, root: &Descriptor) -> isize {
    if tag.descends_at_same_level(root) { tag.facts.external_name.length as isize } else { -1 }
}

/// One of the interfaces that a type implements, counting from zero; null after the last.
#[unsafe(no_mangle)]
extern "C" fn adac_tag_interface(
    tag: &'static Descriptor,
    position: usize,
) -> Option<&'static Descriptor> {
    let mut found = Vec::new();
    tag.parent.iter().chain(tag.progenitors()).for_each(|it| it.gather_interfaces(&mut found));
    found.get(position).copied()
}
