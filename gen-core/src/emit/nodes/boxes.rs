//! `NodeBox` and `NodeVec`, which drop what they hold without deep recursion.
//!
//! A type with `Drop` cannot be taken apart in a `match`, so the boxes have it and the nodes do not. They are written
//! here and not in the runtime, because they take the user's `%derive`.

use super::NodeWriter;
use crate::grammar::{FieldType, NodeType};
use proc_macro2::TokenStream;
use quote::quote;

impl NodeWriter<'_> {
    /// The items of the module `__boxes`.
    pub(super) fn boxes(&self) -> TokenStream {
        let fields = || self.cx.grammar.nodes.types.values().flat_map(NodeType::fields);
        let is_used = |test: fn(&FieldType) -> bool| fields().flat_map(|field| field.ty.layers()).any(test);
        let single = is_used(|ty| matches!(ty, FieldType::Boxed(_))).then(|| self.node_box());
        let list = is_used(|ty| matches!(ty, FieldType::NodeList(_))).then(|| self.node_vec());
        // The glob is for the paths of `%derive`. The other imports hide whatever else it brings.
        quote! {
            use super::super::__parser::{Backlog, Release};
            use super::__alloc::{boxed::Box, vec::{self, Vec}};
            use super::*;
            use ::core::prelude::v1::{AsMut, AsRef, Default, Drop, From, IntoIterator, None, Option, Result, Some};
            use ::core::{fmt, iter, mem, ops, slice};

            #single
            #list
        }
    }

    fn node_box(&self) -> TokenStream {
        let (derives, shared) = (self.derives.of_box(), self.shared_traits(&quote!(NodeBox), &quote!(T)));
        quote! {
            /// A `Box` whose drop cannot overflow the stack. It derefs to the node.
            #derives
            pub struct NodeBox<T: Release>(Option<Box<T>>);

            #[cold]
            fn emptied() -> ! {
                ::core::unreachable!("a box is empty only while it is dropped")
            }

            impl<T: Release> NodeBox<T> {
                /// Moves `node` to the heap.
                #[inline]
                pub fn new(node: T) -> Self {
                    Self(Some(Box::new(node)))
                }

                /// Moves the node out.
                #[inline]
                pub fn into_inner(mut self) -> T {
                    *self.0.take().unwrap_or_else(|| emptied())
                }
            }

            impl<T: Release> ops::Deref for NodeBox<T> {
                type Target = T;

                #[inline]
                fn deref(&self) -> &T {
                    self.0.as_deref().unwrap_or_else(|| emptied())
                }
            }

            impl<T: Release> ops::DerefMut for NodeBox<T> {
                #[inline]
                fn deref_mut(&mut self) -> &mut T {
                    self.0.as_deref_mut().unwrap_or_else(|| emptied())
                }
            }

            impl<T: Release + Default> Default for NodeBox<T> {
                fn default() -> Self {
                    Self::new(T::default())
                }
            }

            impl<T: Release> Drop for NodeBox<T> {
                #[inline]
                fn drop(&mut self) {
                    if let Some(node) = self.0.take() {
                        Backlog::dismantle(node);
                    }
                }
            }

            impl<T: Release> Release for NodeBox<T> {
                #[inline]
                fn release<'a>(self, levels: usize, backlog: &mut Backlog<'a>) where Self: 'a {
                    if let Some(node) = mem::ManuallyDrop::new(self).0.take() {
                        backlog.descend(node, levels);
                    }
                }
            }

            #shared
        }
    }

    fn node_vec(&self) -> TokenStream {
        let (derives, shared) = (self.derives.of_box(), self.shared_traits(&quote!(NodeVec), &quote!(Vec<T>)));
        quote! {
            /// A `Vec` whose drop cannot overflow the stack. It derefs to a `Vec`.
            #derives
            pub struct NodeVec<T: Release>(Vec<T>);

            impl<T: Release> NodeVec<T> {
                /// Takes `nodes` as they are.
                #[inline]
                pub fn new(nodes: Vec<T>) -> Self {
                    Self(nodes)
                }

                /// Moves the `Vec` out.
                #[inline]
                pub fn into_inner(self) -> Vec<T> {
                    mem::take(&mut mem::ManuallyDrop::new(self).0)
                }
            }

            impl<T: Release> ops::Deref for NodeVec<T> {
                type Target = Vec<T>;

                #[inline]
                fn deref(&self) -> &Vec<T> {
                    &self.0
                }
            }

            impl<T: Release> ops::DerefMut for NodeVec<T> {
                #[inline]
                fn deref_mut(&mut self) -> &mut Vec<T> {
                    &mut self.0
                }
            }

            impl<T: Release> Default for NodeVec<T> {
                fn default() -> Self {
                    Self(Vec::new())
                }
            }

            impl<T: Release> iter::FromIterator<T> for NodeVec<T> {
                fn from_iter<I: IntoIterator<Item = T>>(nodes: I) -> Self {
                    Self(nodes.into_iter().collect())
                }
            }

            impl<T: Release> IntoIterator for NodeVec<T> {
                type Item = T;
                type IntoIter = vec::IntoIter<T>;

                fn into_iter(self) -> Self::IntoIter {
                    self.into_inner().into_iter()
                }
            }

            impl<'a, T: Release> IntoIterator for &'a NodeVec<T> {
                type Item = &'a T;
                type IntoIter = slice::Iter<'a, T>;

                fn into_iter(self) -> Self::IntoIter {
                    self.0.iter()
                }
            }

            impl<'a, T: Release> IntoIterator for &'a mut NodeVec<T> {
                type Item = &'a mut T;
                type IntoIter = slice::IterMut<'a, T>;

                fn into_iter(self) -> Self::IntoIter {
                    self.0.iter_mut()
                }
            }

            impl<T: Release> Drop for NodeVec<T> {
                #[inline]
                fn drop(&mut self) {
                    if !self.0.is_empty() {
                        Backlog::dismantle(mem::take(&mut self.0));
                    }
                }
            }

            impl<T: Release> Release for NodeVec<T> {
                #[inline]
                fn release<'a>(self, levels: usize, backlog: &mut Backlog<'a>) where Self: 'a {
                    backlog.descend(self.into_inner(), levels);
                }
            }

            #shared
        }
    }

    /// The traits in which the box `name` stands for the `target` that it derefs to.
    fn shared_traits(&self, name: &TokenStream, target: &TokenStream) -> TokenStream {
        let serialize = self.derives.serde("Serialize").map(|serde| {
            quote! {
                impl<T: Release + #serde::Serialize> #serde::Serialize for #name<T> {
                    fn serialize<S: #serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                        #serde::Serialize::serialize(&**self, serializer)
                    }
                }
            }
        });
        let deserialize = self.derives.serde("Deserialize").map(|serde| {
            quote! {
                impl<'de, T: Release + #serde::Deserialize<'de>> #serde::Deserialize<'de> for #name<T> {
                    fn deserialize<D: #serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                        #serde::Deserialize::deserialize(deserializer).map(Self::new)
                    }
                }
            }
        });
        quote! {
            impl<T: Release> From<#target> for #name<T> {
                fn from(inner: #target) -> Self {
                    Self::new(inner)
                }
            }

            impl<T: Release> AsRef<#target> for #name<T> {
                fn as_ref(&self) -> &#target {
                    self
                }
            }

            impl<T: Release> AsMut<#target> for #name<T> {
                fn as_mut(&mut self) -> &mut #target {
                    self
                }
            }

            impl<T: Release + fmt::Debug> fmt::Debug for #name<T> {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    fmt::Debug::fmt(&**self, f)
                }
            }

            #serialize
            #deserialize
        }
    }
}
