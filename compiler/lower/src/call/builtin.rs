//! GCC's built-in functions, which GNAT programs import with the intrinsic convention.

/// Those that the C library has under the name without `__builtin_`, apart from a final `f`.
const IN_LIBRARY: &str = "abs acos asin atan atan2 cbrt ceil copysign cos cosh exp exp2 fabs ffs ffsl \
    ffsll floor fma fmax fmin fmod hypot labs log log10 log2 memcmp memcpy memmove memset pow rint round \
    sin sinh sqrt strlen tan tanh trunc";

/// Those that the runtime has.
const BITS: &str = "bswap16 bswap32 bswap64 clz clzl clzll ctz ctzl ctzll expect parity parityl \
    parityll popcount popcountl popcountll";

/// Those that the runtime has for each size in bytes, which ends the name.
const ATOMIC: &str = "atomic_add_fetch atomic_compare_exchange atomic_exchange atomic_fetch_add \
    atomic_fetch_sub atomic_load atomic_store atomic_sub_fetch sync_add_and_fetch \
    sync_bool_compare_and_swap sync_fetch_and_add sync_fetch_and_sub sync_lock_release \
    sync_lock_test_and_set sync_sub_and_fetch sync_val_compare_and_swap";

/// The function that does the work of a built-in one, if adac has it.
pub(super) fn symbol_of_builtin(name: &str) -> Option<String> {
    let is_in = |list: &str, name: &str| list.split_whitespace().any(|it| it == name);
    if let Some(name) = name.strip_prefix("__builtin_") {
        return match name.strip_suffix('f') {
            Some(double) if is_in(IN_LIBRARY, double) => Some(name.to_owned()),
            _ if is_in(IN_LIBRARY, name) => Some(name.to_owned()),
            _ => is_in(BITS, name).then(|| format!("adac_builtin_{}", name.replace("ll", "l"))),
        };
    }
    let name = name.strip_prefix("__")?;
    let (operation, size) = name.rsplit_once('_')?;
    let is_known = is_in(ATOMIC, operation) && is_in("1 2 4 8", size) || name == "sync_synchronize";
    is_known.then(|| format!("adac_builtin_{name}"))
}
