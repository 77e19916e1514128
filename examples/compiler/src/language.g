// The actions check each construct and emit its postfix form as the parser passes it. There is no tree.

use crate::code::{Constant, Label, Operand, Operator};
use crate::compiler::{Compiler, Declarator, Expression, Name, Operands};
use crate::fault::Fault;
use crate::types::{Base, Scalar};

%context cx: Compiler;
%error Fault;
%depth 4000;
%skip Space Comment Mistake;
%fragment Digits Exponent;
%alias Identifier "a name";
%alias Integer "an integer";
%alias Real "a real number";
%alias Character "a character";

%right "=" "+=" "-=" "*=" "/=" "%=";
%left "||";
%left "&&";
%left "==" "!=";
%left "<" "<=" ">" ">=";
%left "+" "-";
%left "*" "/" "%";
%right PREFIX;
%left "++" "--" "[" ".";

Program : Lines;
Lines   : (Item { cx.end_line() })*;
Item    : Declaration | Statement;

// Declarations

Declaration
  : base=Type name=Identifier
    ( "(" parameters=Parameters ")"
      ( ";" { cx.declare_function(base, &name, &parameters)?; }
      | "{" { cx.begin_function(base, &name, &parameters)? } Lines "}" { cx.end_function() } )
    | sizes=Size* { cx.declare(&Declarator::new(base, &name, &sizes))? } Initialiser?
      ("," other=Identifier lengths=Size* { cx.declare(&Declarator::new(base, &other, &lengths))? } Initialiser?)* ";" )
  | Type ";";

Initialiser : "=" target={ cx.last_declared(span) } -> (Expression) value=Expr { cx.initialise(&target, value)? };

Type -> Base : "void" { Base::Void } | ValueType;
ValueType -> Base
  : scalar=ScalarType                               { Base::Scalar(scalar) }
  | "struct" name=Identifier                        { cx.record(&name)? }
  | "struct" name=Identifier "{" fields=Fields+ "}" { cx.define_record(&name, &fields.concat())? };
ScalarType -> Scalar
  : "int"   { Scalar::Int }
  | "float" { Scalar::Float }
  | "char"  { Scalar::Char }
  | "bool"  { Scalar::Bool };

Fields -> Vec<Declarator<'input>>
  : base=ValueType names=Sized ++ "," ";"
    { names.iter().map(|(name, sizes)| Declarator::new(base, name, sizes)).collect() };
Parameters -> Vec<Declarator<'input>> : "void" { Vec::new() } | Parameter ** ",";
Parameter -> Declarator<'input> : base=ValueType sized=Sized { Declarator::new(base, &sized.0, &sized.1) };
Sized -> (Name<'input>, Vec<Option<i32>>) : name=Identifier sizes=Size* { (name, sizes) };
Size -> Option<i32> : "[" Integer? "]";

// Statements

Statement
  : "{" { cx.open_scope() } Item* "}" { cx.close_scope() }
  | Effect? ";"
  | "print" "(" value=Expr ")" ";"    { cx.print(value)? }
  | "if" "(" otherwise=Test ")" Statement
    ("else" end={ cx.begin_else(otherwise) } -> (Label) Statement { cx.define(end) } | ~"else" { cx.define(otherwise) })
  | "while" start={ cx.here() } -> (Label) "(" end=Test ")" { cx.open_loop(start, end) } Statement
    { cx.close_loop(); cx.jump(start); cx.define(end) }
  | "do" start={ cx.here() } -> (Label) test={ cx.label() } -> (Label) end={ cx.label() } -> (Label)
    { cx.open_loop(test, end) } Statement { cx.close_loop(); cx.define(test) } "while" "(" condition=Expr ")" ";"
    { cx.jump_if(&condition, true, start)?; cx.define(end) }
  // The step is read before the body, so the code jumps over it and comes back.
  | "for" "(" { cx.open_scope() } (Declaration | Effect ** "," ";") start={ cx.here() } -> (Label) test=Test? ";"
    end={ test.unwrap_or_else(|| cx.label()) } -> (Label) body={ cx.jump_ahead() } -> (Label)
    step={ cx.here() } -> (Label) Effect ** "," ")" { cx.jump(start); cx.define(body); cx.open_loop(step, end) }
    Statement { cx.close_loop(); cx.jump(step); cx.define(end); cx.close_scope() }
  | "switch" "(" subject={ cx.switch_subject(&span)? } -> (Operand) value=Expr ")" { cx.open_switch(&subject, &value)? }
    "{" (Case Item*)* "}" { cx.close_switch() }
  | "break" ";"                       { cx.break_out(span)? }
  | "continue" ";"                    { cx.continue_loop(span)? }
  | "return" value=Expr? ";"          { cx.return_from(value, span)? };

Effect : value=Expr { cx.discard(&value) };
/// A condition. Its value is the label to which the code jumps if it is false.
Test -> Label : condition=Expr { cx.decide(&condition, false)? };
Case : "case" value=CaseValue ":" { cx.case(Some(value), span)? } | "default" ":" { cx.case(None, span)? };
CaseValue -> i32 : Integer | "-" n=Integer { -n } | c=Character { c.into() };

// Expressions

Expr -> Expression
  : l=Expr "=" r=Expr                         { cx.assign(&l, r, span)? }
  | l=Expr "+=" r=Expr                        { cx.update(Operator::Add, Operands(l, r), span)? }
  | l=Expr "-=" r=Expr                        { cx.update(Operator::Subtract, Operands(l, r), span)? }
  | l=Expr "*=" r=Expr                        { cx.update(Operator::Multiply, Operands(l, r), span)? }
  | l=Expr "/=" r=Expr                        { cx.update(Operator::Divide, Operands(l, r), span)? }
  | l=Expr "%=" r=Expr                        { cx.update(Operator::Remainder, Operands(l, r), span)? }
  | l=Expr "||" decided={ cx.decide(&l, true)? } -> (Label) r=Expr { cx.logical(decided, true, r, span)? }
  | l=Expr "&&" decided={ cx.decide(&l, false)? } -> (Label) r=Expr { cx.logical(decided, false, r, span)? }
  | l=Expr "==" r=Expr                        { cx.binary(Operator::Equal, Operands(l, r), span)? }
  | l=Expr "!=" r=Expr                        { cx.binary(Operator::Unequal, Operands(l, r), span)? }
  | l=Expr "<" r=Expr                         { cx.binary(Operator::Less, Operands(l, r), span)? }
  | l=Expr "<=" r=Expr                        { cx.binary(Operator::AtMost, Operands(l, r), span)? }
  | l=Expr ">" r=Expr                         { cx.binary(Operator::Greater, Operands(l, r), span)? }
  | l=Expr ">=" r=Expr                        { cx.binary(Operator::AtLeast, Operands(l, r), span)? }
  | l=Expr "+" r=Expr                         { cx.binary(Operator::Add, Operands(l, r), span)? }
  | l=Expr "-" r=Expr                         { cx.binary(Operator::Subtract, Operands(l, r), span)? }
  | l=Expr "*" r=Expr                         { cx.binary(Operator::Multiply, Operands(l, r), span)? }
  | l=Expr "/" r=Expr                         { cx.binary(Operator::Divide, Operands(l, r), span)? }
  | l=Expr "%" r=Expr                         { cx.binary(Operator::Remainder, Operands(l, r), span)? }
  | "-" e=Expr %prec PREFIX                   { cx.negate(e, span)? }
  | "!" e=Expr %prec PREFIX                   { cx.not(e, span)? }
  | "++" e=Expr %prec PREFIX                  { cx.step_before(Operator::Add, e, span)? }
  | "--" e=Expr %prec PREFIX                  { cx.step_before(Operator::Subtract, e, span)? }
  | "(" to=ScalarType ")" e=Expr %prec PREFIX { cx.cast(e, to, span)? }
  | e=Expr "++"                               { cx.step_after(Operator::Add, e, span)? }
  | e=Expr "--"                               { cx.step_after(Operator::Subtract, e, span)? }
  | array=Expr "[" index=Expr "]"             { cx.index(Operands(array, index), span)? }
  | record=Expr "." field=Identifier          { cx.member(&record, &field, span)? }
  | name=Identifier                           { cx.variable(&name)? }
  | name=Identifier "(" { cx.open_call(&name)? } Argument ** "," ")" { cx.close_call(span)? }
  | value=Literal                             { cx.constant(value, span) }
  | "(" e=Expr ")"                            { Expression { span, ..e } };

Argument : value=Expr { cx.argument(value)? };
Literal -> Constant
  : n=Integer   { Constant::Int(n) }
  | x=Real      { Constant::Float(x) }
  | c=Character { Constant::Char(c) }
  | "true"      { Constant::Bool(true) }
  | "false"     { Constant::Bool(false) };

// Tokens

Identifier -> Name<'input> : [a-zA-Z_] [a-zA-Z_0-9]* { Name { text, span } };
Integer -> i32 : ("0" | [1-9] [0-9]*) { text.parse().map_err(|_| Fault::new(span, "this does not fit in an int"))? };
Real -> f64
  : ((Digits "." Digits? | "." Digits) Exponent? | Digits Exponent)
    { text.parse().ok().filter(|x: &f64| x.is_finite()).ok_or(Fault::new(span, "this does not fit in a float"))? };
Character -> u8
  : "'" [ -&(-[\]-~] "'" { text.as_bytes()[1] }
  | "'\\" [\\'"] "'"     { text.as_bytes()[2] }
  | "'\\" [n] "'"        { b'\n' }
  | "'\\" [t] "'"        { b'\t' }
  | "'\\" [0] "'"        { b'\0' };
Digits   : [0-9]+;
Exponent : [eE] [+\-]? Digits;
Comment  : "//" [^\r\n]* | "/*" []* "*/";
Space    : [ \t\r\n]+;
// These win only where no real token matches as much.
Mistake
  : "/*"                     { return Err(Fault::new(span, "this comment is never closed")) }
  | "0" [0-9xX] [0-9a-fA-F]* { return Err(Fault::new(span, "numbers are decimal, with no leading zero")) }
  | "'\\" [^\n] "'"          { return Err(Fault::new(span, r#"the escapes are \n, \t, \0, \\, \' and \""#)) };
