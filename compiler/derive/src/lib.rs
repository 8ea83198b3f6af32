//! The derive macro that walks the typed tree. See `adac_sema::model::walk`.
//!
//! This crate is internal to adac: its interface may change in any release.

use proc_macro2::TokenStream;
use quote::quote;
use synstructure::{BindStyle, Structure, decl_derive};

decl_derive!([Walk] => walk);
decl_derive!([Node] => node);

/// Implements `Walk` by walking every field.
fn walk(structure: Structure) -> TokenStream {
    over_fields(structure, quote!(Walk), quote!(walk), quote!(rewrite))
}

/// Implements `Node`, for a type whose `Walk` calls a visitor's hook first.
fn node(structure: Structure) -> TokenStream {
    over_fields(structure, quote!(Node), quote!(walk_children), quote!(rewrite_children))
}

fn over_fields(
    mut structure: Structure,
    name: TokenStream,
    read: TokenStream,
    write: TokenStream,
) -> TokenStream {
    let path = quote!(crate::model::walk);
    let reads = structure.each(|field| quote!(#path::Walk::walk(#field, _visitor)));
    structure.bind_with(|_| BindStyle::RefMut);
    let writes = structure.each(|field| quote!(#path::Walk::rewrite(#field, _rewriter)));
    let target = &structure.ast().ident;
    quote! {
        impl #path::#name for #target {
            fn #read(&self, _visitor: &mut dyn #path::Visitor) {
                match *self { #reads }
            }
            fn #write(&mut self, _rewriter: &mut dyn #path::Rewriter) {
                match *self { #writes }
            }
        }
    }
}
