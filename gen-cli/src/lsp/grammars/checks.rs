//! Keeps one analysis going for each grammar that has an open file, and publishes what they find.

use super::analysing::{self, Facts, Report};
use super::file::File;
use super::findings::Finding;
use super::workspace::Workspace;
use crate::lsp::client::Client;
use crate::lsp::jobs::Job;
use crate::lsp::paths::FileKey;
use lsp_types::{CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, Diagnostic, Range};
use std::collections::BTreeMap;
use std::sync::Arc;

/// The analysis of one version of a grammar.
struct Check {
    parts: Vec<Arc<File>>,
    job: Job<Report>,
    /// None until the job has delivered some.
    findings: Option<Vec<Finding>>,
    /// A grammar with errors has none, so those of an earlier version are kept.
    facts: Option<Facts>,
    are_facts_current: bool,
}

#[derive(Default)]
pub struct Checks {
    /// By the grammar's own file.
    checks: BTreeMap<FileKey, Check>,
    published: BTreeMap<FileKey, (Arc<File>, Vec<Diagnostic>)>,
}

impl Check {
    fn is_of(&self, parts: &[Arc<File>]) -> bool {
        self.parts.iter().map(Arc::as_ptr).eq(parts.iter().map(Arc::as_ptr))
    }

    fn has(&self, file: &FileKey) -> bool {
        self.parts.iter().any(|part| part.key == *file)
    }

    fn findings_in(&self, file: &FileKey) -> impl Iterator<Item = &Finding> {
        self.findings.iter().flatten().filter(move |finding| finding.file == *file)
    }
}

impl Checks {
    pub fn settle(&mut self, workspace: &mut Workspace, client: &mut Client) {
        let (mut old, mut has_news) = (std::mem::take(&mut self.checks), false);
        for parts in workspace.open_grammars() {
            let root = parts[0].key.clone();
            let mut check = match old.remove(&root) {
                Some(check) if check.is_of(&parts) => check,
                outdated => {
                    // What a name in one file stands for can be decided in another.
                    if outdated.as_ref().is_some_and(|outdated| outdated.parts.len().max(parts.len()) > 1) {
                        client.refresh_colours();
                    }
                    let (facts, own) = (outdated.and_then(|outdated| outdated.facts), parts.clone());
                    let job = Job::start(client, move |deliver| analysing::analyse(&own, deliver));
                    Check { parts, job, findings: None, facts, are_facts_current: false }
                }
            };
            while let Some(report) = check.job.take() {
                match report {
                    Report::Facts(facts) => (check.facts, check.are_facts_current) = (Some(facts), true),
                    Report::Findings(findings) => (check.findings, has_news) = (Some(findings), true),
                }
            }
            self.checks.insert(root, check);
        }
        if has_news || !old.is_empty() {
            self.publish(client);
        }
    }

    fn publish(&mut self, client: &Client) {
        let files =
            BTreeMap::from_iter(self.checks.values().flat_map(|check| &check.parts).map(|file| (&file.key, file)));
        self.published.retain(|key, (file, _)| {
            let stays = files.get(key).is_some_and(|now| now.uri == file.uri);
            if !stays {
                client.publish(&file.uri, None, Vec::new());
            }
            stays
        });
        for (key, file) in files {
            let checks = self.checks.values().filter(|check| check.has(key));
            if checks.clone().any(|check| check.findings.is_none()) {
                continue;
            }
            let mut diagnostics = Vec::new();
            for finding in checks.flat_map(|check| check.findings_in(key)) {
                diagnostics.extend((!diagnostics.contains(&finding.diagnostic)).then(|| finding.diagnostic.clone()));
            }
            if self.published.get(key).is_none_or(|(was, known)| !Arc::ptr_eq(was, file) || *known != diagnostics) {
                client.publish(&file.uri, file.version, diagnostics.clone());
                self.published.insert(key.clone(), (file.clone(), diagnostics));
            }
        }
    }

    /// The facts of a grammar that has `file`, and whether they are of its latest version.
    pub fn facts(&self, file: &Arc<File>) -> Option<(&Facts, bool)> {
        self.checks.values().filter(|check| check.has(&file.key)).find_map(|check| {
            let is_current = check.are_facts_current && check.parts.iter().any(|part| Arc::ptr_eq(part, file));
            Some((check.facts.as_ref()?, is_current))
        })
    }

    /// The fixes of the diagnostics on the lines of a range. Those of an earlier version would edit the wrong places.
    pub fn quick_fixes(
        &self,
        workspace: &mut Workspace,
        request: &CodeActionParams,
    ) -> Option<Vec<CodeActionOrCommand>> {
        let is_wanted = |kinds: &Vec<CodeActionKind>| {
            kinds.iter().any(|kind| CodeActionKind::QUICKFIX.as_str().starts_with(kind.as_str()))
        };
        let file = workspace
            .opened(&request.text_document.uri)
            .filter(|_| request.context.only.as_ref().is_none_or(is_wanted))?;
        let grammars = workspace.grammars_of(std::slice::from_ref(&file));
        let current = self.checks.values().filter(|check| grammars.iter().any(|parts| check.is_of(parts)));
        let meets =
            |range: Range| range.start.line <= request.range.end.line && request.range.start.line <= range.end.line;
        let mut actions: Vec<CodeAction> = Vec::new();
        for Finding { diagnostic, fixes, .. } in current.flat_map(|check| check.findings_in(&file.key)) {
            for (title, edit) in fixes.iter().filter(|_| meets(diagnostic.range)) {
                match actions.iter_mut().find(|action| action.edit.as_ref() == Some(edit)) {
                    Some(action) => action.diagnostics.get_or_insert_default().push(diagnostic.clone()),
                    None => actions.push(CodeAction {
                        title: title.clone(),
                        kind: Some(CodeActionKind::QUICKFIX),
                        diagnostics: Some(vec![diagnostic.clone()]),
                        edit: Some(edit.clone()),
                        ..Default::default()
                    }),
                }
            }
        }
        Some(actions.into_iter().map(Into::into).collect())
    }
}
