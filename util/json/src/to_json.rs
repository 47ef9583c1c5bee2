//! What can be written.

use std::io::{Result, Write};

use easel_core::Text;

use crate::{Value, Writer};

/// A type that can write itself as one JSON value. `None`, infinities and NaN become `null`.
pub trait ToJson {
    /// Writes the value.
    fn write_json<W: Write>(&self, json: &mut Writer<W>) -> Result<()>;
}

macro_rules! to_json {
    ($($kind:ty),* => |$value:ident, $json:ident| $write:expr) => {$(
        impl ToJson for $kind {
            fn write_json<W: Write>(&self, $json: &mut Writer<W>) -> Result<()> {
                let $value = self;
                $write.map(drop)
            }
        }
    )*};
}

// `u8` is left out, so that bytes meant as text cannot become an array of numbers by mistake.
to_json!(bool, u16, u32, u64, usize, i8, i16, i32, i64, isize => |value, json| json.bare(value));
to_json!(str, String => |text, json| json.text(text));
to_json!(Text => |text, json| json.text(&text[..]));
to_json!(char => |letter, json| json.text(letter.encode_utf8(&mut [0; 4])));
to_json!(f32, f64 => |number, json| match number.abs() {
    0.0 | 1e-4..1e16 => json.bare(number),
    _ if number.is_finite() => json.bare(format_args!("{number:e}")),
    _ => json.bare("null"),
});
to_json!(Value => |value, json| match value {
    Value::Null => json.bare("null"),
    Value::Bool(truth) => json.value(truth),
    Value::Number(number) => json.value(number),
    Value::String(text) => json.text(text),
    Value::Array(items) => json.array(items),
    Value::Object(members) => {
        json.begin_object()?;
        for (key, value) in members {
            json.field(key, value)?;
        }
        json.end()
    }
});

impl<T: ToJson + ?Sized> ToJson for &T {
    fn write_json<W: Write>(&self, json: &mut Writer<W>) -> Result<()> {
        T::write_json(self, json)
    }
}

impl<T: ToJson> ToJson for Option<T> {
    fn write_json<W: Write>(&self, json: &mut Writer<W>) -> Result<()> {
        match self {
            Some(value) => value.write_json(json),
            None => Value::Null.write_json(json),
        }
    }
}

impl<T: ToJson> ToJson for [T] {
    fn write_json<W: Write>(&self, json: &mut Writer<W>) -> Result<()> {
        json.array(self).map(drop)
    }
}

impl<T: ToJson, const N: usize> ToJson for [T; N] {
    fn write_json<W: Write>(&self, json: &mut Writer<W>) -> Result<()> {
        self[..].write_json(json)
    }
}

impl<T: ToJson> ToJson for Vec<T> {
    fn write_json<W: Write>(&self, json: &mut Writer<W>) -> Result<()> {
        self[..].write_json(json)
    }
}
