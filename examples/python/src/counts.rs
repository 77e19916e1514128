//! Counts some kinds of nodes in a module.

use crate::f_strings;
use crate::parser::ast::{Expr, File, Stmt, Visit, WithItem};
use std::fmt;

/// How many of each there are.
#[derive(Debug, Default)]
pub struct Counts {
    functions: usize,
    classes: usize,
    calls: usize,
    assignments: usize,
    with_items: usize,
}

impl Counts {
    /// Those of `file`. An expression in an f-string counts too, if it is sound.
    pub fn of(file: &File) -> Self {
        let mut counts = Self::default();
        counts.visit_file(file);
        counts
    }

    /// A literal is one token, so the expressions in it are parsed only here.
    fn visit_literal(&mut self, literal: &str) {
        for expression in f_strings::expressions(literal) {
            if let Ok(file) = crate::parser::parse(&format!("({expression})")) {
                self.visit_file(&file);
            }
        }
    }
}

impl Visit<'_> for Counts {
    fn visit_stmt(&mut self, stmt: &Stmt) {
        match stmt {
            Stmt::Function { .. } => self.functions += 1,
            Stmt::Class { .. } => self.classes += 1,
            Stmt::Assign { .. } | Stmt::AugAssign { .. } | Stmt::AnnAssign { .. } => self.assignments += 1,
            _ => {}
        }
        stmt.walk(self);
    }

    fn visit_expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Call { .. } => self.calls += 1,
            Expr::String { value, .. } => self.visit_literal(value),
            Expr::Joined { parts, .. } => parts.iter().for_each(|part| self.visit_literal(part)),
            _ => {}
        }
        expr.walk(self);
    }

    fn visit_with_item(&mut self, item: &WithItem) {
        self.with_items += 1;
        item.walk(self);
    }
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { functions, classes, calls, assignments, with_items } = self;
        write!(
            f,
            "functions={functions} classes={classes} calls={calls} assignments={assignments} with_items={with_items}"
        )
    }
}
