//! Packs what `nanojs lab start` writes into one text, which the executable includes: the labs, and the
//! sources that a lab builds against. A NUL follows each file's path, and another its contents.
//!
//! In a published crate the inner crates are not beside this one, so each says where it is, through the
//! `links` key of its manifest.

mod lock;
mod manifest;

use std::collections::BTreeMap;
use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// The contents of each file, by its path.
type Files = BTreeMap<String, String>;

const INNER_CRATES: [&str; 7] = ["backend", "grammar", "ir", "json", "nir", "passes", "runtime"];

/// A lab gets the parse tables ready made, and so need not build lalrpop.
const COPY_TABLES: &str = r#"fn main() {
    println!("cargo::rerun-if-changed=tables.rs");
    std::fs::copy("tables.rs", std::env::var("OUT_DIR").unwrap() + "/tables.rs").unwrap();
}
"#;

fn main() -> Outcome {
    // For the tests, which mark themselves as ignored if they need what this build lacks.
    for name in ["has_jit", "has_cranelift"] {
        println!("cargo::rustc-check-cfg=cfg({name})");
        if env::var_os(format!("DEP_NANOJS_BACKEND_{}", name.to_uppercase())).is_some() {
            println!("cargo::rustc-cfg={name}");
        }
    }

    let root = path_in("CARGO_MANIFEST_DIR")?;
    let mut files = Files::new();
    add(&mut files, &root.join("labs"), "labs")?;
    add(&mut files, &root.join("LICENSE"), "nanojs/LICENSE")?;

    let mut manifests = vec![add_crate(&mut files, &root, "nanojs")?];
    files.remove("nanojs/src/main.rs");
    for name in INNER_CRATES {
        let folder = path_in(&format!("DEP_NANOJS_{}_FOLDER", name.to_uppercase()))?;
        manifests.push(add_crate(&mut files, &folder, &format!("nanojs/{name}"))?);
    }
    let backend_script = path_in("DEP_NANOJS_BACKEND_FOLDER")?.join("build.rs");
    add(&mut files, &backend_script, "nanojs/backend/build.rs")?;
    for name in ["grammar", "nir"] {
        let tables = path_in(&format!("DEP_NANOJS_{}_TABLES", name.to_uppercase()))?;
        add(&mut files, &tables, &format!("nanojs/{name}/tables.rs"))?;
        files.insert(format!("nanojs/{name}/build.rs"), COPY_TABLES.into());
    }

    manifests.push(files["labs/common/Cargo.toml.in"].parse()?);
    let lock = lock::for_packages(read(&root.join("Cargo.lock"))?.parse()?, &manifests);
    files.insert("Cargo.lock".into(), lock.to_string());

    let packed: String = files.iter().map(|(path, text)| format!("{path}\0{text}\0")).collect();
    assert_eq!(packed.matches('\0').count(), 2 * files.len(), "no source holds a NUL");
    Ok(fs::write(path_in("OUT_DIR")?.join("lab-files"), packed)?)
}

/// Gives the manifest that a lab builds the crate with.
fn add_crate(files: &mut Files, folder: &Path, destination: &str) -> Outcome<toml::Table> {
    add(files, &folder.join("src"), &format!("{destination}/src"))?;
    // `cargo package` rewrites a manifest without its paths, and keeps the original beside it.
    let original = Some(folder.join("Cargo.toml.orig")).filter(|path| path.exists());
    let manifest =
        manifest::for_lab(read(&original.unwrap_or(folder.join("Cargo.toml")))?.parse()?);
    files.insert(format!("{destination}/Cargo.toml"), manifest.to_string());
    Ok(manifest)
}

/// Adds a file, or all the files in a folder.
fn add(files: &mut Files, source: &Path, destination: &str) -> Outcome {
    if !source.is_dir() {
        files.insert(destination.into(), read(source)?);
        return Ok(());
    }
    println!("cargo::rerun-if-changed={}", source.display());
    for entry in source.read_dir()? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        // Editors and file managers leave such files about.
        if !name.starts_with('.') && !name.ends_with('~') {
            add(files, &source.join(&name), &format!("{destination}/{name}"))?;
        }
    }
    Ok(())
}

fn read(path: &Path) -> Outcome<String> {
    println!("cargo::rerun-if-changed={}", path.display());
    Ok(fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()))?)
}

fn path_in(variable: &str) -> Outcome<PathBuf> {
    Ok(env::var_os(variable).ok_or_else(|| format!("cargo has not set {variable}"))?.into())
}
