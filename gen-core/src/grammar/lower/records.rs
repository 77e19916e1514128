//! Hands the bindings of a group that is neither bound nor repeated to the alternative around it, as its fields.
//!
//! The group's value is a record with a slot for each name. A field that not every reading has becomes an `Option`, a
//! `bool`, or stays a `Vec` that may be empty.

use super::Lowerer;
use super::alternatives::Body;
use crate::base::{OrderedMap, grouped};
use crate::grammar::{Filling, Member, RuleId, Symbol, TypeId, Value, Wrapper};
use crate::syntax::ast::{Alternative, Expr, ExprKind, Item};

/// Whether `item` is such a group, perhaps under `?`.
pub fn hands_on_bindings(item: &Item) -> bool {
    let inside = |expr| match ungrouped(expr) {
        Expr { kind: ExprKind::Optional(inner), .. } => ungrouped(inner),
        other => other,
    };
    let ExprKind::Group(alternatives) = &inside(&item.expr).kind else { return false };
    let items = || alternatives.iter().flat_map(|alternative| &alternative.items);
    item.binding.is_none()
        && alternatives.iter().all(|alternative| alternative.label.is_none())
        && !items().any(|item| item.expr.is_action())
        && items().any(|item| item.binding.is_some() || hands_on_bindings(item))
}

/// `expr` without the parentheses that make no helper.
fn ungrouped(mut expr: &Expr) -> &Expr {
    while let ExprKind::Group(alternatives) = &expr.kind
        && let Some(only) = Alternative::lone_symbol(alternatives)
    {
        expr = only;
    }
    expr
}

impl Lowerer<'_> {
    /// The type of the slot that carries a `ty`.
    fn slot_type(&mut self, ty: TypeId) -> TypeId {
        if self.grammar.types.wrapper(ty).is_some() { ty } else { self.grammar.types.option(ty) }
    }

    /// An empty slot for `member`.
    fn absence(&self, member: &Member) -> Filling {
        Filling::Absent(self.grammar.types.wrapper(member.ty).unwrap_or(Wrapper::Option))
    }

    /// Gives the group whose helper is `rule` a record. Returns the value of each alternative.
    pub(super) fn group_record(&mut self, rule: RuleId, bodies: &[Body]) -> Vec<Value> {
        // Two members with one name stay apart here, to be reported as fields.
        let keyed = bodies.iter().enumerate().flat_map(|(number, body)| {
            let by_name = grouped(body.members.iter().map(|member| (member.name.as_str(), member)));
            let own = by_name.into_values().flat_map(|members| members.into_iter().enumerate());
            own.map(move |(earlier, member)| ((member.name.as_str(), earlier), (number, member)))
        });
        let by_name: OrderedMap<_, _> = grouped(keyed);
        let (mut slots, mut types, mut fillings) = (Vec::new(), Vec::new(), vec![Vec::new(); bodies.len()]);
        for uses in by_name.values() {
            let (first, ty) = (uses[0].1, self.slot_type(uses[0].1.ty));
            fillings.iter_mut().for_each(|own| own.push(self.absence(first)));
            for &(number, member) in uses {
                self.demand_value(bodies[number].symbols[member.source.position]);
                self.check_slot([first, member]);
                let is_plain = !member.is_wrapped && self.grammar.types.wrapper(member.ty).is_none();
                let filling = if is_plain { Filling::Wrapped } else { Filling::Moved };
                fillings[number][slots.len()] = filling(member.source);
            }
            let is_certain = uses.len() == bodies.len() && uses.iter().all(|(_, member)| member.ty == first.ty);
            let own = if is_certain { first.ty } else { ty };
            // Which of several literals it was is worth keeping.
            let is_same = |member: &Member| member.syntax.trim_end_matches('?') == first.syntax.trim_end_matches('?');
            let is_fixed = uses.iter().all(|(_, member)| member.is_fixed && is_same(member));
            slots.push(Member { ty: own, is_wrapped: own != ty, is_fixed, ..first.clone() });
            types.push(ty);
        }
        self.grammar.rules[rule].ty = self.grammar.types.record(types);
        self.records.insert(Symbol::Rule(rule), slots);
        fillings.into_iter().map(Value::Record).collect()
    }

    fn check_slot(&mut self, [first, own]: [&Member; 2]) {
        let slots = [first, own].map(|member| self.slot_type(member.ty));
        let name = |ty| self.grammar.types.name(ty);
        if name(slots[0]) != name(slots[1]) {
            self.diagnostics
                .error(own.span, format!("the field `{}` would have two types", own.name))
                .label(format!("here it is `{}`", name(own.ty)))
                .also(first.span, format!("here it is `{}`", name(first.ty)))
                .help("give one of them another name");
        }
    }

    /// If `item` has a record, makes `rule` its `?`, which has the same record. Says whether it has.
    pub(super) fn optional_record(&mut self, rule: RuleId, item: Symbol) -> bool {
        let Some(mut slots) = self.records.get(&item).cloned() else { return false };
        for slot in &mut slots {
            (slot.ty, slot.is_wrapped) = (self.slot_type(slot.ty), false);
        }
        self.grammar.rules[rule].ty = self.grammar.type_of(item);
        self.add_plain(rule, vec![item], Value::Take(0));
        self.add_plain(rule, Vec::new(), Value::Record(slots.iter().map(|slot| self.absence(slot)).collect()));
        self.records.insert(Symbol::Rule(rule), slots);
        true
    }
}
