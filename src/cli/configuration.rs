//! The configuration file. Its settings are the defaults of the options, so a variable or a flag overrides them.

use std::fs;
use std::path::{Path, PathBuf};

use clap::{Arg, CommandFactory, FromArgMatches};
use sinka_text::{decode, line_at};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::arguments::{Arguments, Command};

/// That of the Debian package.
const INSTALLED: &str = "/etc/sinka/sinka.toml";
const DATABASE_URL: &str = "database_url";
const FOLDERS: [&str; 3] = ["data", "watch", "downtime"];

/// `arguments` as they would be with the file's settings, or each fault in the file.
pub(super) fn apply(arguments: Arguments) -> Result<Arguments, Vec<String>> {
    let Some(path) = file_of(&arguments) else { return Ok(arguments) };
    let at = |line: usize, fault: &str| format!("{}:{line}: {fault}", path.display());
    let hint = if arguments.common.config.is_none() {
        ". Run this with `sudo -u sinka`, or name another hospital with --data"
    } else {
        ""
    };
    let text = decode(&fs::read(&path).map_err(|error| vec![format!("{}: {error}{hint}", path.display())])?, None).text;
    let table = DeTable::parse(&text)
        .map_err(|error| vec![at(line_at(&text, error.span().unwrap_or_default().start), error.message())])?;
    let mut settings: Vec<_> = table.into_inner().into_iter().collect();
    settings.sort_by_key(|(name, _)| name.span().start);
    let (mut command, mut database_url, mut faults, mut named) = (Arguments::command(), None, Vec::new(), Vec::new());
    for (typed, value) in settings {
        let name = typed.get_ref().to_lowercase().replace('-', "_");
        let checked =
            if named.contains(&name) { Err("it is set twice".to_owned()) } else { checked(&name, &value, &path) };
        match checked {
            Err(fault) => faults.push(at(line_at(&text, typed.span().start), &format!("{}: {fault}", typed.get_ref()))),
            Ok(mut values) if name == DATABASE_URL => database_url = values.pop(),
            Ok(values) if command.get_arguments().any(|option| option.get_id() == &name) => {
                command = command.mut_arg(&name, |option| option.default_values(values));
            }
            Ok(values) => {
                command = command
                    .mut_subcommand("serve", |serve| serve.mut_arg(&name, |option| option.default_values(values)))
            }
        }
        named.push(name);
    }
    if !faults.is_empty() {
        return Err(faults);
    }
    let mut arguments = Arguments::from_arg_matches(&command.get_matches()).map_err(|error| vec![error.to_string()])?;
    arguments.common.database_url = database_url;
    Ok(arguments)
}

/// The installed file is that of one hospital, so it is not used for another, nor where no hospital is needed.
fn file_of(Arguments { common, command }: &Arguments) -> Option<PathBuf> {
    let is_demo = matches!(command, Command::Serve(serve) if serve.demo) || matches!(command, Command::Simulate(_));
    let is_another = common
        .data
        .as_ref()
        .map_or(is_demo, |data| installed_folder().is_none_or(|own| data.canonicalize().ok() != Some(own)));
    let installed =
        || Some(PathBuf::from(INSTALLED)).filter(|path| !is_another && command.needs_a_hospital() && path.exists());
    common.config.clone().or_else(installed)
}

fn installed_folder() -> Option<PathBuf> {
    let settings: toml::Table = decode(&fs::read(INSTALLED).ok()?, None).text.parse().ok()?;
    let (_, folder) = settings.iter().find(|(name, _)| name.eq_ignore_ascii_case("data"))?;
    Path::new(INSTALLED).with_file_name(folder.as_str()?).canonicalize().ok()
}

/// Those that have a variable.
fn settable() -> Vec<Arg> {
    let command = Arguments::command();
    let of_serve = command.find_subcommand("serve").into_iter().flat_map(clap::Command::get_arguments);
    command
        .get_arguments()
        .chain(of_serve)
        .filter(|option| option.get_env().is_some() && option.get_id() != "config")
        .cloned()
        .collect()
}

/// The setting's values, as they would be typed after its flag. No fault quotes one that may hold a password.
fn checked(name: &str, value: &Spanned<DeValue>, file: &Path) -> Result<Vec<String>, String> {
    let options = settable();
    let option = options.iter().find(|option| option.get_id() == name);
    if option.is_none() && name != DATABASE_URL {
        let known: Vec<&str> = options.iter().map(|option| option.get_id().as_str()).chain([DATABASE_URL]).collect();
        return Err(format!("there is no such setting. There are: {}", known.join(", ")));
    }
    let one = |value: &Spanned<DeValue>| match value.get_ref() {
        DeValue::String(text) if text.trim().is_empty() => Err("it is empty; leave the line out instead"),
        DeValue::String(text) if FOLDERS.contains(&name) => {
            Ok(file.with_file_name("").join(&**text).display().to_string())
        }
        DeValue::String(text) => Ok(text.trim().to_owned()),
        DeValue::Integer(number) => Ok(number.to_string()),
        _ => Err("give one text in quotes, or a whole number"),
    };
    let values: Vec<String> = match value.get_ref() {
        DeValue::Array(items) if option.is_some_and(|option| option.get_value_delimiter().is_some()) => {
            items.iter().map(one).collect::<Result<_, _>>()?
        }
        _ => vec![one(value)?],
    };
    if name == "url" && !values.iter().all(|url| url.starts_with("http://") || url.starts_with("https://")) {
        return Err("it must begin with https:// or http://".to_owned());
    }
    if values.is_empty() && option.is_some_and(|option| !option.get_default_values().is_empty()) {
        return Err("the list is empty; leave the line out instead".to_owned());
    }
    if let Some(option) = option {
        let alone = clap::Command::new("").no_binary_name(true).arg(option.clone().env(None).long("is"));
        alone
            .try_get_matches_from(values.iter().map(|value| format!("--is={value}")))
            .map_err(|error| why(&error, option))?;
    }
    Ok(values)
}

fn why(error: &clap::Error, option: &Arg) -> String {
    let choices: Vec<String> = option.get_possible_values().iter().map(|value| value.get_name().to_owned()).collect();
    std::error::Error::source(error).map_or_else(|| format!("give one of {}", choices.join(", ")), ToString::to_string)
}
