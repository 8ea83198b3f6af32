//! The predefined Ada library, as embedded source.
//!
//! A file is named after its unit, in lower case with dashes for dots: the declaration of
//! `Ada.Strings.Fixed` is `ada-strings-fixed.ads`. The folders under `ada/` only group the files by
//! topic. A file with a `%` in its name is a template for several units (see `build/template.rs`).
//!
//! This crate is internal to adac: its interface may change in any release.

/// Name and text of every file, sorted by name.
static FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/files.rs"));

/// The same for the files whose text is another under `--data-format 1`.
static FORMAT_1: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/format_1.rs"));

fn find(files: &[(&str, &'static str)], file_name: &str) -> Option<&'static str> {
    let index = files.binary_search_by_key(&file_name, |&(name, _)| name).ok()?;
    Some(files[index].1)
}

/// The text of the predefined file of that name, such as `ada-text_io.ads`.
pub fn source(file_name: &str) -> Option<&'static str> {
    find(FILES, file_name)
}

/// The same for a program that stores its data in format 1.
pub fn source_for_format_1(file_name: &str) -> Option<&'static str> {
    find(FORMAT_1, file_name).or_else(|| source(file_name))
}

/// The name and text of every predefined file, in the order of their names.
pub fn files() -> impl Iterator<Item = (&'static str, &'static str)> {
    FILES.iter().copied()
}

#[cfg(test)]
mod tests {
    #[test]
    fn finds_each_file_by_its_name_and_no_other() {
        assert!(super::source("ada.ads").is_some_and(|text| text.contains("package Ada")));
        assert!(super::files().all(|(name, text)| super::source(name) == Some(text)));
        assert_eq!(super::source("standard.ads"), None);
    }

    #[test]
    fn a_template_gives_each_form_its_own_names_and_lines() {
        let narrow = super::source("ada-text_io.ads").unwrap();
        let wide = super::source("ada-wide_text_io.ads").unwrap();
        assert!(narrow.contains("package Ada.Text_IO is") && !narrow.contains("Wide_String"));
        assert!(wide.contains("package Ada.Wide_Text_IO is") && wide.contains("Wide_String"));
        let bounded = super::source("ada-containers-bounded_vectors.adb").unwrap();
        assert!(
            bounded.contains("Check_Capacity") && bounded.contains("Container : Vector_Access")
        );
        assert!(!super::source("ada-containers-vectors.ads").unwrap().contains("Bounded"));
    }
}
