//! Writes any graph of jumps as Rust, which has no `goto`.
//!
//! A block with one way in is written where it is jumped to. A forward jump to any other block is a
//! `break` out of a labelled block, and a backward jump is a `continue` of a labelled loop (Ramsey,
//! "Beyond Relooper", 2022). Only the side entrances of loops go through a variable.

mod nested;
mod reducible;

use crate::base::graph::{self, Edges};
use crate::base::{Id, IdVec, define_id};
use crate::emit::literals;
use crate::syntax::rust::{is_punct, is_word};
use proc_macro2::TokenStream;
use quote::quote;

/// The compiler and the formatter recurse over nested code, so deeper graphs become a flat loop.
const DEEPEST_NESTING: usize = 250;
/// A graph with more blocks is not even tried.
const MOST_NESTED_BLOCKS: usize = 4000;
/// How deep an arm of the flat loop may be.
const DEEPEST_ARM: usize = 8;

define_id! {
    /// A stretch of straight code.
    BlockId
}

/// How a block ends.
#[derive(Clone)]
pub enum Exit {
    Jump(BlockId),
    /// A value to match, and where each pattern leads.
    Match(TokenStream, Vec<(TokenStream, BlockId)>),
    /// The block's code returns.
    Leave,
}

#[derive(Clone)]
pub struct Block {
    pub code: TokenStream,
    pub exit: Exit,
}

#[derive(Clone, Default)]
pub struct Flow {
    pub blocks: IdVec<BlockId, Block>,
}

impl Exit {
    fn targets_mut(&mut self) -> Vec<&mut BlockId> {
        match self {
            Self::Jump(target) => vec![target],
            Self::Match(_, arms) => arms.iter_mut().map(|(_, target)| target).collect(),
            Self::Leave => Vec::new(),
        }
    }

    fn targets(&self) -> Vec<BlockId> {
        match self {
            Self::Jump(target) => vec![*target],
            Self::Match(_, arms) => arms.iter().map(|&(_, target)| target).collect(),
            Self::Leave => Vec::new(),
        }
    }
}

impl Block {
    /// The block's code, with `jump` giving that of each jump.
    fn write(&self, mut jump: impl FnMut(BlockId) -> Option<TokenStream>) -> Option<TokenStream> {
        let mut code = self.code.clone();
        match &self.exit {
            Exit::Jump(target) => code.extend(jump(*target)?),
            Exit::Match(value, arms) => {
                let patterns = arms.iter().map(|(pattern, _)| pattern);
                let bodies = arms.iter().map(|&(_, target)| jump(target).map(arm_body)).collect::<Option<Vec<_>>>()?;
                code.extend(quote!(match #value { #(#patterns => #bodies)* }));
            }
            Exit::Leave => {}
        }
        Some(code)
    }
}

impl Flow {
    pub fn add(&mut self, code: TokenStream, exit: Exit) -> BlockId {
        self.blocks.push(Block { code, exit })
    }

    /// A block to be filled in later.
    pub fn reserve(&mut self) -> BlockId {
        self.add(TokenStream::new(), Exit::Leave)
    }

    fn edges(&self) -> Edges<BlockId> {
        self.blocks.values().map(|block| block.exit.targets()).collect()
    }

    /// Statements that run the graph from `start`, and never fall out of the end.
    pub fn write(mut self, start: BlockId) -> TokenStream {
        let root = self.add(TokenStream::new(), Exit::Jump(start));
        let nested = (self.blocks.len() <= MOST_NESTED_BLOCKS).then(|| {
            let mut flow = self.clone();
            let variable = reducible::funnel_entrances(&mut flow, root).then(|| quote!(let mut entrance = 0u32;));
            nested::write(&flow, root).map(|code| quote!(#variable #code))
        });
        nested.flatten().unwrap_or_else(|| {
            let code = self.write_flat(&[root]);
            quote!(let mut block = 0u32; #code)
        })
    }

    /// A loop that runs the graph from the one of `roots` whose index is in the variable `block`.
    pub fn write_flat(&self, roots: &[BlockId]) -> TokenStream {
        let edges = self.edges();
        let mut ways_in: IdVec<BlockId, usize> = IdVec::filled(edges.len(), 0);
        graph::reachable(&edges, roots.iter().copied())
            .iter()
            .flat_map(|block| &edges[block])
            .for_each(|&target| ways_in[target] += 1);
        let mut flat = Flat { flow: self, ways_in, numbers: IdVec::filled(edges.len(), None), arms: roots.into() };
        roots.iter().enumerate().for_each(|(number, &root)| flat.numbers[root] = Some(number));
        let mut arms = Vec::new();
        while let Some(&block) = flat.arms.get(arms.len()) {
            let (number, code) = (literals::number(arms.len()), flat.write(block, 0));
            arms.push(quote!(#number => { #code }));
        }
        quote! {
            loop {
                match block {
                    #(#arms)*
                    _ => core::unreachable!(),
                }
            }
        }
    }
}

/// Writes a graph as one `match` in a loop.
struct Flat<'a> {
    flow: &'a Flow,
    ways_in: IdVec<BlockId, usize>,
    numbers: IdVec<BlockId, Option<usize>>,
    arms: Vec<BlockId>,
}

impl Flat<'_> {
    fn write(&mut self, block: BlockId, depth: usize) -> Option<TokenStream> {
        self.flow.blocks[block].write(|target| {
            if self.ways_in[target] == 1 && self.numbers[target].is_none() && depth < DEEPEST_ARM {
                return self.write(target, depth + 1);
            }
            let number = *self.numbers[target].get_or_insert(self.arms.len());
            self.arms.extend((number == self.arms.len()).then_some(target));
            let number = literals::number(number);
            Some(quote!(block = #number;))
        })
    }
}

/// What follows the `=>` of an arm with these `statements`. A lone jump needs no braces.
fn arm_body(statements: TokenStream) -> TokenStream {
    const LONGEST_JUMP: usize = 8;
    let mut trees = Vec::from_iter(statements.clone().into_iter().take(LONGEST_JUMP));
    let is_jump = is_word(trees.first(), &["block", "break", "continue", "return"]);
    match trees.iter().position(|tree| is_punct(tree, ';')) {
        Some(end) if is_jump && end + 1 == trees.len() && trees.len() < LONGEST_JUMP => {
            trees.pop();
            quote!(#(#trees)*,)
        }
        _ => quote!({ #statements }),
    }
}

fn label(prefix: &str, block: BlockId) -> TokenStream {
    let name = quote::format_ident!("{prefix}{}", block.index());
    let tick = proc_macro2::Punct::new('\'', proc_macro2::Spacing::Joint);
    quote!(#tick #name)
}
