//! JSON in which no object has a key twice. `Value` would silently keep the last.

use std::collections::HashSet;
use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

pub fn read(text: &str) -> serde_json::Result<Value> {
    check(text, None).and_then(|_| serde_json::from_str(text))
}

/// Checks the whole, but builds only this member of the outermost object. Null if there is none.
pub fn member(text: &str, name: &str) -> serde_json::Result<Value> {
    check(text, Some(name))
}

fn check(text: &str, kept: Option<&str>) -> serde_json::Result<Value> {
    let mut json = serde_json::Deserializer::from_str(text);
    let member = UniqueKeys { kept }.deserialize(&mut json)?;
    json.end().map(|()| member)
}

#[derive(Clone, Copy, Default)]
struct UniqueKeys<'a> {
    kept: Option<&'a str>,
}

impl<'de> DeserializeSeed<'de> for UniqueKeys<'_> {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, json: D) -> Result<Value, D::Error> {
        json.deserialize_any(self)
    }
}

macro_rules! accept {
    ($($method:ident($($kind:ty)?)),*) => {
        $(fn $method<E>(self $(, _: $kind)?) -> Result<Value, E> { Ok(Value::Null) })*
    };
}

impl<'de> Visitor<'de> for UniqueKeys<'_> {
    type Value = Value;

    accept!(visit_unit(), visit_bool(bool), visit_i64(i64), visit_u64(u64), visit_f64(f64), visit_str(&str));

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("JSON")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Value, A::Error> {
        while items.next_element_seed(Self::default())?.is_some() {}
        Ok(Value::Null)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Value, A::Error> {
        let (mut keys, mut member) = (HashSet::new(), Value::Null);
        while let Some(key) = entries.next_key::<String>()? {
            if self.kept == Some(key.as_str()) {
                member = entries.next_value()?;
            } else {
                entries.next_value_seed(Self::default())?;
            }
            if let Some(twice) = keys.replace(key) {
                return Err(A::Error::custom(format!("the key \"{twice}\" stands twice")));
            }
        }
        Ok(member)
    }
}
