//! Finds the global variables that a file assigns. A forgotten `local` shows up among them.

use crate::parser::ast::{Block, Body, Chunk, Exp, Stat, Visit};

/// The table of the globals, unless a local of that name hides it.
const ENVIRONMENT: &str = "_ENV";

/// The name and the byte offset of each assignment to a global, in the order of the file.
pub fn assigned<'ast>(chunk: &'ast Chunk) -> Vec<(&'ast str, usize)> {
    let mut finder = Finder::default();
    finder.visit_chunk(chunk);
    finder.found
}

/// The names in `a`, `a.b` or `a["b"]`. Any other target has none.
fn path_of<'ast>(target: &Exp<'ast>) -> Vec<&'ast str> {
    let (table, field) = match target {
        Exp::Name { name, .. } => return vec![name],
        Exp::Member { table, name, .. } => (table, *name),
        Exp::Index { table, key, .. } => match **key {
            Exp::String { text, .. } => (table, text.trim_matches(['"', '\''])),
            _ => return Vec::new(),
        },
        _ => return Vec::new(),
    };
    if let Exp::Name { name, .. } = **table { vec![name, field] } else { Vec::new() }
}

#[derive(Default)]
struct Finder<'ast> {
    /// The local variables in scope, the innermost last.
    locals: Vec<&'ast str>,
    found: Vec<(&'ast str, usize)>,
}

impl<'ast> Finder<'ast> {
    /// Notes an assignment to `path`, which is a variable or a field of one, if that is a global.
    fn assign(&mut self, path: &[&'ast str], offset: usize) {
        let name = match *path {
            [ENVIRONMENT, name] => name,
            [name] if name != ENVIRONMENT && !self.locals.contains(&name) => name,
            _ => return,
        };
        if !self.locals.contains(&ENVIRONMENT) {
            self.found.push((name, offset));
        }
    }

    /// Does `work` in a scope that begins with `names`.
    fn scoped(&mut self, names: &[&'ast str], work: impl FnOnce(&mut Self)) {
        let outer = self.locals.len();
        self.locals.extend(names);
        work(self);
        self.locals.truncate(outer);
    }
}

impl<'ast> Visit<'ast> for Finder<'ast> {
    fn visit_block(&mut self, block: &'ast Block) {
        self.scoped(&[], |this| block.walk(this));
    }

    fn visit_body(&mut self, body: &'ast Body) {
        self.scoped(&body.params, |this| body.walk(this));
    }

    fn visit_stat(&mut self, stat: &'ast Stat) {
        match stat {
            Stat::Assign { targets, .. } => {
                targets.iter().for_each(|target| self.assign(&path_of(target), target.span().start));
                stat.walk(self);
            }
            Stat::Function { path, method: None, body, span } => {
                self.assign(path, span.start);
                self.visit_body(body);
            }
            Stat::Function { body, .. } => self.scoped(&["self"], |this| this.visit_body(body)),
            Stat::Local { names, .. } => {
                stat.walk(self);
                self.locals.extend(names.iter().map(|local| local.name));
            }
            Stat::LocalFunction { name, body, .. } => {
                self.locals.push(name);
                self.visit_body(body);
            }
            Stat::For { name, from, to, step, block, .. } => {
                [from, to].into_iter().chain(step).for_each(|bound| self.visit_exp(bound));
                self.scoped(&[name], |this| this.visit_block(block));
            }
            Stat::ForIn { names, values, block, .. } => {
                values.iter().for_each(|value| self.visit_exp(value));
                self.scoped(names, |this| this.visit_block(block));
            }
            // The test sees the locals of the block.
            Stat::Repeat { block, test, .. } => self.scoped(&[], |this| {
                block.walk(this);
                this.visit_exp(test);
            }),
            _ => stat.walk(self),
        }
    }
}
