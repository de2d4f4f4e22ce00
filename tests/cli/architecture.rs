//! Imports run down the list of rooms, and no files import each other in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use crate::support::in_project;

type Module = Vec<String>;

/// Each module's text, without its tests.
fn read_modules(folder: &Path, parent: &Module, modules: &mut BTreeMap<Module, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let module = if name == "mod" { parent.clone() } else { [&parent[..], std::slice::from_ref(&name)].concat() };
        if path.is_dir() && name != "tests" {
            read_modules(&path, &module, modules);
        } else if path.extension().is_some_and(|end| end == "rs") && !name.ends_with("tests") {
            let text = fs::read_to_string(&path).unwrap();
            modules.insert(module, text.split("#[cfg(test)]\nmod tests {").next().unwrap().to_owned());
        }
    }
}

/// `a::{b, c::d}` as `a::b` and `a::c::d`.
fn expand(tree: &str) -> Vec<String> {
    let Some((prefix, rest)) = tree.split_once('{') else { return vec![tree.trim().to_owned()] };
    let mut depth = 0;
    let is_separator = |character: char| {
        depth += i32::from(character == '{') - i32::from(character == '}');
        character == ',' && depth == 0
    };
    let branches = rest[..rest.rfind('}').unwrap()].split(is_separator).filter(|branch| !branch.trim().is_empty());
    branches.flat_map(expand).map(|path| format!("{}{path}", prefix.trim())).collect()
}

/// The modules that each one imports. A module's own `mod` lines count; an item that it passes on counts as its own.
fn imports() -> BTreeMap<Module, BTreeSet<Module>> {
    let modules = texts();
    let resolve = |own: &Module, path: String| {
        let mut target = own.clone();
        for word in path.split("::") {
            match word {
                "crate" => target.clear(),
                "super" => drop(target.pop()),
                _ => target.push(word.to_owned()),
            }
        }
        (1..=target.len()).rev().map(|length| target[..length].to_vec()).find(|known| modules.contains_key(known))
    };
    let of_module = |(own, text): (&Module, &String)| {
        let statements = text.split("\nuse ").skip(1).chain(text.split("\npub use ").skip(1));
        let paths = statements.flat_map(|statement| expand(statement.split(';').next().unwrap()));
        let children = modules.keys().filter(|other| other.split_last().is_some_and(|(_, parent)| parent == own));
        let used = paths.filter_map(|path| resolve(own, path)).chain(children.cloned());
        (own.clone(), used.filter(|other| other != own).collect())
    };
    modules.iter().map(of_module).collect()
}

fn rooms() -> Vec<String> {
    let page = fs::read_to_string(in_project("docs/en/architecture.md")).unwrap();
    page.lines().filter_map(|row| row.strip_prefix("| `")?.split_once("/` |")).map(|row| row.0.to_owned()).collect()
}

#[test]
fn imports_run_down_the_list_of_rooms() {
    let rooms = rooms();
    let level =
        |module: &Module| rooms.iter().position(|room| *room == module[0]).unwrap_or_else(|| panic!("{module:?}"));
    for (module, used) in imports().iter().filter(|(module, _)| !["lib", "main"].contains(&module[0].as_str())) {
        let upward: Vec<&Module> = used.iter().filter(|other| level(other) < level(module)).collect();
        assert!(upward.is_empty(), "{module:?} imports {upward:?}");
    }
}

#[test]
fn no_files_import_each_other() {
    let mut left = imports();
    // What is in no circle can be peeled off, from either end.
    loop {
        let all = left.clone();
        left.retain(|module, used| {
            used.iter().any(|other| all.contains_key(other)) && all.values().any(|others| others.contains(module))
        });
        if left.len() == all.len() {
            break;
        }
    }
    let upward = |(module, used): (&Module, &BTreeSet<Module>)| {
        let back = used.iter().filter(|other| left.contains_key(*other) && !other.starts_with(module));
        back.map(|other| format!("{} → {}", module.join("/"), other.join("/"))).collect::<Vec<_>>()
    };
    assert!(left.is_empty(), "circles among:\n{}", left.iter().flat_map(upward).collect::<Vec<_>>().join("\n"));
}

fn texts() -> BTreeMap<Module, String> {
    let mut modules = BTreeMap::new();
    read_modules(&in_project("src"), &Vec::new(), &mut modules);
    modules
}

#[test]
fn the_library_has_no_gate_for_the_program() {
    let rooms = rooms();
    let library = &rooms[rooms.iter().position(|room| room == "api").unwrap()..];
    for (module, text) in texts().iter().filter(|(module, _)| library.contains(&module[0])) {
        assert!(!text.contains("feature = \"cli\"") && !text.contains("feature = \"web\""), "{module:?}");
    }
}

#[test]
fn only_the_terminal_and_its_voice_write_a_flag() {
    let may_write =
        |path: &str| ["cli", "guide", "message/voice", "desk/command_line"].iter().any(|it| path.starts_with(it));
    let has_flag = |line: &&str| {
        let is_flag =
            |(at, _): (usize, &str)| line[at + 2..].starts_with(|next: char| next.is_lowercase() || next == '{');
        !line.trim_start().starts_with("//") && line.match_indices("--").any(is_flag)
    };
    let mut found = Vec::new();
    for (module, text) in texts().iter().filter(|(module, _)| !may_write(&module.join("/"))) {
        found.extend(text.lines().filter(has_flag).map(|line| format!("{}: {}", module.join("/"), line.trim())));
    }
    assert!(found.is_empty(), "{found:#?}");
}
