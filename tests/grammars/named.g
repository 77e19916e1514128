// A grammar with no Rust in it but types.
use crate::actions::Overflow;
%error Overflow;
%skip Space;

Sum    -> u8 : total=Number ("+" term=Number <add>?)* name=Name? <finish(span)>;
Number -> u8 : [0-9]+ <number>?;
Name  : [a-z]+;
Space : [ ]+;
