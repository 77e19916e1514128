//! The served folder: nothing outside it is read or written, and saving never loses a text.

use super::check_length;
use super::recent::locked;
use super::routes::Answer;
use crate::import;
use gen_core::unstable::runtime::lexicon::BYTE_ORDER_MARK;
use gen_core::unstable::source::Decoded;
use gen_core::unstable::syntax::Found;
use serde::Deserialize;
use serde_json::{Value, json};
use std::collections::VecDeque;
use std::fs;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io::{self, ErrorKind, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::Mutex;

const MOST_LOOKED_AT: usize = 20_000;
const UNLISTED_FOLDERS: [&str; 2] = ["target", "node_modules"];

pub struct Folder {
    /// Without links.
    root: PathBuf,
    /// The file that the command line has named.
    pub first_file: Option<String>,
    saving: Mutex<()>,
}

#[derive(Deserialize)]
pub struct Open {
    path: String,
    /// A version whose text the page has already.
    known: Option<String>,
}

#[derive(Deserialize)]
pub struct Save {
    path: String,
    text: String,
    /// The version that the text was made from; none for a new file.
    version: Option<String>,
    /// Which text is to have the name if the file has changed. The other gets a name of its own.
    prefer: Option<Side>,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Side {
    Typed,
    Disk,
}

fn is_grammar(path: &Path) -> bool {
    import::has_extension(path, &["g"]) || import::is_yacc(path)
}

fn version(bytes: &[u8]) -> String {
    format!("{:x}", BuildHasherDefault::<DefaultHasher>::default().hash_one(bytes))
}

/// The text of a file as an editor in a browser holds it.
fn text(bytes: &[u8]) -> String {
    Decoded::new(bytes).text.replace("\r\n", "\n").replace('\r', "\n")
}

/// `text` with the line ends and the byte-order mark of the file that it replaces.
fn saved_like(old: &[u8], text: &str) -> Vec<u8> {
    let mark = if old.starts_with(BYTE_ORDER_MARK.as_bytes()) { BYTE_ORDER_MARK } else { "" };
    let line_end = if old.windows(2).any(|pair| pair == b"\r\n") { "\r\n" } else { "\n" };
    format!("{mark}{}", text.replace('\n', line_end)).into_bytes()
}

impl Folder {
    /// `path`, or the folder that it is in if it is a file.
    pub fn new(path: &Path) -> Result<Self, String> {
        let real = path.canonicalize().map_err(|cause| format!("cannot read {}: {cause}", path.display()))?;
        let (root, first_file) = match (real.parent(), real.file_name().and_then(|name| name.to_str())) {
            _ if real.is_dir() => (real.clone(), None),
            (Some(parent), Some(name)) if is_grammar(&real) => (parent.into(), Some(name.into())),
            _ => return Err(format!("{} is neither a folder nor a .g or .y file", path.display())),
        };
        Ok(Self { root, first_file, saving: Mutex::default() })
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    /// Where the file `name` really is, or would be made.
    fn resolve(&self, name: &str) -> Result<PathBuf, String> {
        let outside = || format!("{name} is outside the served folder");
        if !Path::new(name).components().all(|part| matches!(part, Component::Normal(_))) {
            return Err(outside());
        }
        let path = self.root.join(name);
        let real = match (path.symlink_metadata(), path.parent().zip(path.file_name())) {
            (Err(_), Some((parent, file))) => {
                parent.canonicalize().map_err(|cause| format!("cannot reach the folder of {name}: {cause}"))?.join(file)
            }
            // A link that leads nowhere could be made to lead anywhere.
            _ => path.canonicalize().map_err(|_| outside())?,
        };
        if real.starts_with(&self.root) { Ok(real) } else { Err(outside()) }
    }

    /// The file that an `%include` names. Its `path` may have `..`, as long as that never leaves the folder.
    pub fn find(&self, path: &Path) -> Result<Found, String> {
        let outside = || format!("{} is outside the served folder", path.display());
        let mut own = PathBuf::new();
        for part in path.components() {
            match part {
                Component::Normal(name) => own.push(name),
                Component::CurDir => {}
                Component::ParentDir => {
                    // After a link, `..` does not lead back.
                    let real = self.resolve(&own.to_string_lossy())?;
                    own = real.strip_prefix(&self.root).ok().and_then(Path::parent).ok_or_else(outside)?.into();
                }
                Component::RootDir | Component::Prefix(_) => return Err(outside()),
            }
        }
        Ok(Found { real: self.resolve(&own.to_string_lossy())?, path: own })
    }

    /// The contents of a file that has been found here.
    pub fn bytes(&self, file: &Found) -> Result<Vec<u8>, String> {
        let name = file.path.to_string_lossy();
        read(&name, &file.real)?.ok_or_else(|| format!("there is no file {name} in the served folder"))
    }

    /// The files, the nearest first. Hidden ones and the output of builds are left out.
    pub fn list(&self) -> Value {
        let (mut pending, mut files, mut seen) = (VecDeque::from([String::new()]), Vec::new(), 0);
        while let Some(prefix) = pending.pop_front() {
            let entries = fs::read_dir(self.root.join(&prefix)).into_iter().flatten().flatten();
            let mut entries: Vec<_> = entries.take(MOST_LOOKED_AT - seen).collect();
            entries.sort_by_key(fs::DirEntry::file_name);
            seen += entries.len();
            for entry in entries {
                let (Ok(name), Ok(kind)) = (entry.file_name().into_string(), entry.file_type()) else { continue };
                let path = format!("{prefix}{name}");
                match kind {
                    _ if name.starts_with('.') || UNLISTED_FOLDERS.contains(&name.as_str()) => {}
                    _ if kind.is_dir() => pending.push_back(path + "/"),
                    _ if kind.is_file() || self.resolve(&path).is_ok_and(|real| real.is_file()) => files.push(path),
                    _ => {}
                }
            }
        }
        let (grammars, inputs): (Vec<_>, Vec<_>) = files.into_iter().partition(|path| is_grammar(Path::new(path)));
        json!({ "grammars": grammars, "inputs": inputs })
    }

    /// The version of a file, and its text unless that is known. Neither if there is no such file.
    pub fn open(&self, Open { path, known }: &Open) -> Answer {
        let Some(bytes) = read(path, &self.resolve(path)?)? else { return Ok(json!({})) };
        let version = version(&bytes);
        let text = (known.as_ref() != Some(&version)).then(|| text(&bytes));
        Ok(json!({ "version": version, "text": text }))
    }

    /// Gives the file's new version, and the name of a copy if one was made; or that it has changed.
    pub fn save(&self, Save { path, text: typed, version: base, prefer }: &Save) -> Answer {
        check_length("the grammar", typed.len())?;
        let (real, _one_at_a_time) = (self.resolve(path)?, locked(&self.saving));
        if !is_grammar(Path::new(path)) {
            return Err(format!("the name of a grammar ends in .g or .y, and {path} does not"));
        }
        let failure = |cause: io::Error| format!("cannot write {path}: {cause}");
        let Some(old) = read(path, &real)? else {
            write(&real, typed.as_bytes(), None).map_err(failure)?;
            return Ok(json!({ "version": version(typed.as_bytes()) }));
        };
        let (new, on_disk) = (saved_like(&old, typed), text(&old));
        let has_changed = base.as_ref() != Some(&version(&old));
        let permissions = fs::metadata(&real).map_err(failure)?.permissions();
        let copy = |side, bytes: &[u8]| self.write_copy(path, side, bytes);
        let copy = match prefer {
            _ if on_disk == *typed => return Ok(json!({ "version": version(&old) })),
            None if has_changed => return Ok(json!({ "hasChanged": true })),
            Some(Side::Disk) => {
                return Ok(json!({ "version": version(&old), "text": on_disk, "copy": copy("typed", &new)? }));
            }
            _ if permissions.readonly() => return Err(format!("{path} is read-only; save it under another name")),
            // Bytes that are not UTF-8 would not come back.
            _ if has_changed || str::from_utf8(&old).is_err() => Some(copy("disk", &old)?),
            _ => None,
        };
        write(&real, &new, Some(permissions)).map_err(failure)?;
        Ok(json!({ "version": version(&new), "copy": copy }))
    }

    /// Writes `bytes` beside the file `name`, under a name that is free, and gives that.
    fn write_copy(&self, name: &str, side: &str, bytes: &[u8]) -> Result<String, String> {
        let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
        let mut names = (1..).map(|number| format!("{stem}.{side}-{number}.{extension}"));
        let copy = names.find(|name| self.root.join(name).symlink_metadata().is_err()).unwrap_or_default();
        write(&self.resolve(&copy)?, bytes, None).map_err(|cause| format!("cannot write {copy}: {cause}"))?;
        Ok(copy)
    }
}

/// The bytes of the file `name`, which is at `real`, if there is one.
fn read(name: &str, real: &Path) -> Result<Option<Vec<u8>>, String> {
    let failure = |cause: io::Error| format!("cannot read {name}: {cause}");
    match fs::metadata(real) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(None),
        Err(cause) => Err(failure(cause)),
        // Reading a pipe would wait for ever.
        Ok(file) if !file.is_file() => Err(format!("{name} is not a file")),
        Ok(file) => {
            check_length(name, file.len().try_into().unwrap_or(usize::MAX))?;
            fs::read(real).map(Some).map_err(failure)
        }
    }
}

/// Puts `bytes` at `path` in one step. It replaces a file only if it is given that file's permissions.
fn write(path: &Path, bytes: &[u8], replaced: Option<fs::Permissions>) -> io::Result<()> {
    // Made in this way, it has the permissions of any new file.
    let mut file =
        tempfile::Builder::new().make_in(path.parent().unwrap_or(path), |path| fs::File::create_new(path))?;
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    let Some(permissions) = replaced else { return Ok(file.persist_noclobber(path).map(drop)?) };
    file.as_file().set_permissions(permissions)?;
    Ok(file.persist(path).map(drop)?)
}
