//! The heap objects that are finalized with their access type, unless freed first (RM 7.6.1(11)).
//! A collection may hold their storage too, which it frees once all of them are finalized.

use super::finalization::Run;
use crate::closure::Closure;
use crate::exception::{self, PROGRAM_ERROR};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// A collection, and the serial number of an object in it.
type Key = (usize, usize);

/// A block of the standard pool.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    object: usize,
}

struct Collections {
    /// The last number given to a collection or an object.
    serial: usize,
    open: BTreeSet<usize>,
    objects: BTreeMap<Key, Run>,
    keys: BTreeMap<usize, Key>,
    /// The storage to free, and its key by the address of the object in it.
    blocks: BTreeMap<Key, Block>,
    block_keys: BTreeMap<usize, Key>,
    /// The objects that were allocated from each subpool, by its handle.
    subpools: BTreeMap<usize, Vec<Key>>,
    /// The coextensions of heap objects, by the address of their owner.
    coextensions: BTreeMap<usize, Vec<Key>>,
}

fn collections() -> MutexGuard<'static, Collections> {
    static ALL: Mutex<Collections> = Mutex::new(Collections {
        serial: 0,
        open: BTreeSet::new(),
        objects: BTreeMap::new(),
        keys: BTreeMap::new(),
        blocks: BTreeMap::new(),
        block_keys: BTreeMap::new(),
        subpools: BTreeMap::new(),
        coextensions: BTreeMap::new(),
    });
    ALL.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn open() -> usize {
    let mut all = collections();
    all.serial += 1;
    let collection = all.serial;
    all.open.insert(collection);
    collection
}

fn take_latest(collection: usize) -> Option<Run> {
    let key = *collections().objects.range((collection, 0)..(collection + 1, 0)).next_back()?.0;
    take(key)
}

fn take(key: Key) -> Option<Run> {
    let mut all = collections();
    let run = all.objects.remove(&key)?;
    all.keys.remove(&run.address);
    Some(run)
}

impl Collections {
    /// # Safety
    /// The object in the block is not used again.
    unsafe fn free(&mut self, block: Block) {
        self.block_keys.remove(&block.object);
        self.coextensions.remove(&block.object);
        // SAFETY: the caller's promise; a block leaves its collection when anything else frees it.
        unsafe { crate::heap::adac_free(block.start as *mut u8) };
    }
}

/// Finalizes the objects of a collection, latest first, and tells whether any of that failed.
///
/// # Safety
/// The master of the access type has not been left.
pub unsafe fn finalize(collection: usize) -> bool {
    collections().open.remove(&collection);
    let mut failed = false;
    while let Some(run) = take_latest(collection) {
        // SAFETY: an object leaves its collection before it is freed.
        failed |= unsafe { run.finalize() };
    }
    let mut all = collections();
    while let Some((&key, &block)) = all.blocks.range((collection, 0)..(collection + 1, 0)).next() {
        all.blocks.remove(&key);
        // SAFETY: the master of its object is being left.
        unsafe { all.free(block) };
    }
    failed
}

#[unsafe(no_mangle)]
extern "C" fn adac_collect(
    collection: usize,
    procedure: Option<&Closure>,
    address: usize,
    count: usize,
    stride: usize,
) {
    if collection == 0 {
        return;
    }
    let mut all = collections();
    if !all.open.contains(&collection) {
        // RM 4.8(10.2).
        return exception::raise(&PROGRAM_ERROR, "allocation after its access type is finalized");
    }
    all.serial += 1;
    let key = (collection, all.serial);
    all.objects.insert(key, Run { procedure: procedure.copied(), address, count, stride });
    all.keys.insert(address, key);
}

/// Has a collection free the block of an object, which starts `header` bytes before that.
#[unsafe(no_mangle)]
extern "C" fn adac_collect_storage(collection: usize, object: usize, header: usize) {
    let mut all = collections();
    if all.open.contains(&collection) {
        all.serial += 1;
        let key = (collection, all.serial);
        all.blocks.insert(key, Block { start: object - header, object });
        all.block_keys.insert(object, key);
    }
}

#[unsafe(no_mangle)]
extern "C" fn adac_uncollect(address: usize) {
    let mut all = collections();
    if let Some(key) = all.block_keys.remove(&address) {
        all.blocks.remove(&key);
    }
    if let Some(key) = all.keys.remove(&address) {
        all.objects.remove(&key);
    }
}

/// Moves what was allocated for the discriminants of a heap object to that object's collection.
/// Unless that `frees_owner`, their storage goes to no collection, and only with the owner's.
#[unsafe(no_mangle)]
extern "C" fn adac_collect_coextensions(
    collection: usize,
    allocated: usize,
    owner: usize,
    frees_owner: bool,
) {
    let mut all = collections();
    let found = all.blocks.extract_if((allocated, 0)..(allocated + 1, 0), |_, _| true);
    for ((_, serial), block) in found.collect::<Vec<_>>() {
        let key = (if frees_owner { collection } else { 0 }, serial);
        all.blocks.insert(key, block);
        all.block_keys.insert(block.object, key);
        all.coextensions.entry(owner).or_default().push(key);
    }
    let found = all.objects.extract_if((allocated, 0)..(allocated + 1, 0), |_, _| true);
    for ((_, serial), run) in found.collect::<Vec<_>>() {
        let key = (collection, serial);
        all.objects.insert(key, run);
        all.keys.insert(run.address, key);
        all.coextensions.entry(owner).or_default().push(key);
    }
}

/// Finalizes and frees the coextensions of an object that is being freed (RM 13.11.2(9)).
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_finalize_coextensions(owner: usize) {
    let keys = collections().coextensions.remove(&owner).unwrap_or_default();
    // SAFETY: the owner has not been freed yet.
    unsafe { finalize_early(keys.clone()) };
    let mut all = collections();
    for key in keys {
        if let Some(block) = all.blocks.remove(&key) {
            // SAFETY: a coextension ends with its owner.
            unsafe { all.free(block) };
        }
    }
}

/// Notes that an object of a collection lies in a subpool.
#[unsafe(no_mangle)]
extern "C" fn adac_join_subpool(subpool: usize, address: usize) {
    let mut all = collections();
    if let Some(&key) = all.keys.get(&address) {
        all.subpools.entry(subpool).or_default().push(key);
    }
}

/// Finalizes the objects that are left in a subpool (RM 13.11.5(6)).
#[unsafe(no_mangle)]
unsafe extern "C" fn adac_finalize_subpool(subpool: usize) {
    let keys = collections().subpools.remove(&subpool).unwrap_or_default();
    // SAFETY: the subpool has not been deallocated yet.
    unsafe { finalize_early(keys) };
}

/// Finalizes those of the objects that are still in their collections, latest first.
///
/// # Safety
/// Their storage has not been given back.
unsafe fn finalize_early(keys: Vec<Key>) {
    // SAFETY: an object leaves its collection before it is freed, and before its type goes.
    let failures = keys.into_iter().rev().filter_map(take).filter(|run| unsafe { run.finalize() });
    if failures.count() > 0 {
        super::finalization::raise_failure();
    }
}
