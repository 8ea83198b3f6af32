//! The expressions of a project file: strings, lists, references and built-in functions.

use std::rc::Rc;

use adac_syntax::{Span, Tok};

use super::reader::Reader;
use super::{Definition, Value};
use crate::session::Outcome;

/// The most bytes in one value. Doubling a variable again and again would otherwise exhaust memory.
const MAX_VALUE: usize = 1 << 24;

impl Reader<'_, '_> {
    pub(super) fn expression(&mut self) -> Outcome<Value> {
        let mut value = self.nested(Self::term)?;
        while self.eat(Tok::Ampersand) {
            let span = self.span();
            value = match (value, self.nested(Self::term)?) {
                (Value::Single(left), right) if right.items().len() <= 1 => {
                    Value::Single(left + &right.items().concat())
                }
                (Value::List(left), right) => Value::List([&left, right.items()].concat()),
                (left, _) if !self.is_active => left,
                _ => return self.fail(span, "a list cannot be appended to a string".into()),
            };
            if value.items().iter().map(|item| item.len() + size_of::<String>()).sum::<usize>()
                > MAX_VALUE
            {
                return self
                    .fail(span, format!("this value is larger than {} MiB", MAX_VALUE >> 20));
            }
        }
        Ok(value)
    }

    pub(super) fn single(&mut self) -> Outcome<String> {
        Ok(self.expression()?.items().concat())
    }

    fn term(&mut self) -> Outcome<Value> {
        let span = self.span();
        match self.peek() {
            Tok::String => self.string().map(Value::Single),
            Tok::LeftParen => Ok(Value::List(
                self.parenthesized()?.iter().flat_map(Value::items).cloned().collect(),
            )),
            Tok::Identifier => {
                let path = self.dotted_name()?;
                if self.eat(Tok::Tick) {
                    self.attribute_reference(&path, span)
                } else if self.peek() == Tok::LeftParen {
                    let arguments = self.parenthesized()?;
                    self.built_in(&path.join("."), &arguments, span)
                } else {
                    self.variable(&path, span)
                }
            }
            _ => self.expected("a string, a list or a name"),
        }
    }

    fn parenthesized(&mut self) -> Outcome<Vec<Value>> {
        self.expect(Tok::LeftParen)?;
        let values = if self.peek() == Tok::RightParen {
            Vec::new()
        } else {
            self.separated(Tok::Comma, Self::expression)?
        };
        self.expect(Tok::RightParen).map(|()| values)
    }

    /// The project with this name that the current one can see; `Some(None)` is the current one itself.
    fn project_named(&self, name: &str) -> Option<Option<Rc<Definition>>> {
        if name == "project" || name == self.project.name {
            return Some(None);
        }
        let extended = std::iter::successors(self.project.extended.as_ref(), |project| {
            project.extended.as_ref()
        });
        self.project
            .imports
            .iter()
            .chain(extended)
            .find(|project| project.name == name)
            .map(|project| Some(project.clone()))
    }

    /// Splits `[Project.]Name` into the project, if it is another, and the name.
    pub(super) fn locate(
        &mut self,
        path: &[String],
        span: Span,
    ) -> Outcome<(Option<Rc<Definition>>, String)> {
        let (prefix, name) = (path[..path.len() - 1].join("."), path[path.len() - 1].clone());
        match self.project_named(&prefix) {
            _ if prefix.is_empty() => Ok((None, name)),
            Some(project) => Ok((project, name)),
            None => self.fail(span, format!("`{prefix}` is not a project that this one imports")),
        }
    }

    /// Splits a prefix that names a project, a package or both.
    fn scope_named(
        &mut self,
        path: &[String],
        span: Span,
    ) -> Outcome<(Option<Rc<Definition>>, String)> {
        let name = path.join(".");
        match self.project_named(&name) {
            Some(project) if !self.project.scopes.contains_key(&name) => {
                Ok((project, String::new()))
            }
            _ => self.locate(path, span),
        }
    }

    fn variable(&mut self, path: &[String], span: Span) -> Outcome<Value> {
        let (prefix, name) = (&path[..path.len() - 1], &path[path.len() - 1]);
        let (project, package) = if prefix.is_empty() {
            (None, self.package.clone())
        } else {
            self.scope_named(prefix, span)?
        };
        let owners =
            std::iter::successors(Some(project.as_deref().unwrap_or(&self.project)), |owner| {
                owner.extended.as_deref()
            });
        // A child project also sees its parent's variables.
        let parents = self
            .project
            .imports
            .iter()
            .filter(|parent| self.project.name.starts_with(&format!("{}.", parent.name)));
        let scopes = owners
            .chain(parents.map(Rc::as_ref))
            .flat_map(|owner| [owner.scopes.get(&package), owner.scopes.get("")])
            .flatten();
        let found = { scopes }.find_map(|scope| scope.variables.get(name)).cloned();
        match found {
            Some(value) => Ok(value),
            None if self.project.lacks_imports() => Ok(Value::List(Vec::new())),
            None => self.fail(span, format!("the variable `{}` is not declared", path.join("."))),
        }
    }

    fn attribute_reference(&mut self, path: &[String], span: Span) -> Outcome<Value> {
        let (project, package) = self.scope_named(path, span)?;
        let (name, index) = (self.attribute_name()?, self.index()?);
        let project = project.as_deref().unwrap_or(&self.project);
        if let Some((value, _)) = project.attribute(&package, &name, &index) {
            return Ok(value.clone());
        }
        Ok(match name.as_str() {
            "name" => Value::Single(project.name.clone()),
            "project_dir" => Value::Single(format!(
                "{}/",
                std::env::current_dir().unwrap_or_default().join(&project.folder).display()
            )),
            "target" | "canonical_target" => {
                Value::Single(format!("{}-linux", std::env::consts::ARCH))
            }
            "object_dir" | "exec_dir" => Value::Single(".".into()),
            "source_dirs" => Value::List(vec![".".into()]),
            "languages" => Value::List(vec!["Ada".into()]),
            "runtime" | "library_name" | "library_dir" | "library_kind" => {
                Value::Single(String::new())
            }
            _ => Value::List(Vec::new()),
        })
    }

    /// The value that `-X` or else the environment gives a name.
    fn external(&self, name: &str) -> Option<String> {
        let given =
            self.loader.session.options.external.iter().rev().find(|(given, _)| given == name);
        given
            .map(|(_, value)| value.clone())
            .or_else(|| std::env::var(name).ok().filter(|value| !value.is_empty()))
    }

    fn built_in(&mut self, function: &str, arguments: &[Value], span: Span) -> Outcome<Value> {
        let split = |text: &str, separator: &str| {
            Value::List(
                text.split(separator).filter(|part| !part.is_empty()).map(String::from).collect(),
            )
        };
        let map = |value: &Value, change: &dyn Fn(&str) -> String| match value {
            Value::Single(text) => Value::Single(change(text)),
            Value::List(items) => Value::List(items.iter().map(|item| change(item)).collect()),
        };
        let is_empty = |value: &Value| value.items().iter().all(String::is_empty);
        use Value::Single;
        Ok(match (function, arguments) {
            ("external", [Single(name), default @ ..]) => {
                match self.external(name).map(Single).or(default.first().cloned()) {
                    Some(value) => value,
                    None if !self.is_active => Single(String::new()),
                    None => {
                        return self.fail(
                            span,
                            format!("`{name}` has no value; give one with -X{name}=VALUE"),
                        );
                    }
                }
            }
            ("external_as_list", [Single(name), Single(separator)]) => {
                split(&self.external(name).unwrap_or_default(), separator)
            }
            ("split", [Single(text), Single(separator)]) => split(text, separator),
            ("lower", [value]) => map(value, &str::to_lowercase),
            ("upper", [value]) => map(value, &str::to_uppercase),
            ("remove_prefix", [value, Single(prefix)]) => {
                map(value, &|text| text.strip_prefix(prefix).unwrap_or(text).into())
            }
            ("remove_suffix", [value, Single(suffix)]) => {
                map(value, &|text| text.strip_suffix(suffix).unwrap_or(text).into())
            }
            ("default", [value, default]) => if is_empty(value) { default } else { value }.clone(),
            ("alternative", [value, other]) => if is_empty(value) { value } else { other }.clone(),
            _ => {
                return self
                    .fail(span, format!("there is no function `{function}` with these arguments"));
            }
        })
    }
}
