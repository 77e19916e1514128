// The context keeps text, and values live in an arena.
use crate::actions::{Arena, Node};
%context arena: Arena<'arena, 'input>;

List -> &'arena Node<'arena, 'input> : name=Name rest=("," List)? <node>;
Name : [a-z]+;
