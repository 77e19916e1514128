//! `%ast`, `%derive` and `parse_repaired`.

use parser::ast::{Block, Expr, NodeBox, NodeVec, PairName, Path, Stat, StatArms, Visit, VisitMut};

mod parser {
    gen_macros::grammar!(file = "grammars/derived.g");
}

fn only(input: &str) -> Stat<'_> {
    let mut stats: Vec<Stat> = parser::parse(input).unwrap().stat;
    stats.remove(0)
}

#[test]
fn types_have_their_names_fields_and_boxes() {
    let number = |number, start| Expr::Number { number, span: start..start + 1 };
    let (left, right) = (NodeBox::new(number(1, 3)), NodeBox::from(number(2, 6)));
    let value = Expr::Binary { left, op: "+", right, span: 2..7 };
    assert_eq!(only("x=(1)+2;"), Stat::Assign { name: "x", value, span: 0..8 });
    let body = NodeBox::new(Block { stat: vec![], span: 8..8 });
    assert_eq!(only("while 1{}"), Stat::While { test: number(1, 6), body, span: 0..9 });
    assert_eq!(only("let a;"), Stat::Let { is_mut: false, name: "a", value: None, others: vec![], span: 0..6 });
    let arms = vec![StatArms { test: number(1, 5), name: "a", span: 5..8 }];
    assert_eq!(only("case 1:a;"), Stat::Case { arms, span: 0..9 });
    let path = Path { name: vec!["a", "b"], span: 4..7 };
    assert_eq!(only("use a.b;"), Stat::UsePathSemi { path, span: 0..8 });
    assert_eq!(only("use *;").clone(), Stat::UseStarSemi { span: 0..6 });

    let Stat::Assign { value: Expr::List { items, .. }, .. } = only("x=[1,<a b>];") else { panic!() };
    let items: NodeVec<Expr> = items;
    let pair = Expr::Pair { pair: PairName { first: "a", second: "b", span: 6..9 }, span: 5..10 };
    assert_eq!((items[1].span(), items.into_inner()), (5..10, vec![number(1, 3), pair]));
}

struct Sum(u32);

impl<'ast> Visit<'ast> for Sum {
    fn visit_expr(&mut self, expr: &'ast Expr<'ast>) {
        match expr {
            Expr::Number { number, .. } => self.0 += number,
            _ => expr.walk(self),
        }
    }
}

struct KeepLeft;

impl VisitMut<'_> for KeepLeft {
    fn visit_expr(&mut self, expr: &mut Expr<'_>) {
        expr.walk_mut(self);
        if let Expr::Binary { left, .. } = expr {
            *expr = left.clone().into_inner();
        }
    }
}

#[test]
fn a_repaired_value_is_visited() {
    let (block, errors): (Option<Block>, Vec<parser::Error>) = parser::parse_repaired("x=[1+2,4]; while 8{ y=16;");
    let (mut block, mut sum) = (block.unwrap(), Sum(0));
    KeepLeft.visit_block(&mut block);
    sum.visit_block(&block);
    assert_eq!((sum.0, errors.len()), (29, 1));
}
