//! The tariff format as a JSON Schema, for editors.

use serde_json::{Map, Value, json};

use super::keys::{FILE, Shape};

pub fn json_schema() -> Value {
    let mut schema = json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "Takstblad til varmeregning",
    });
    merge(&mut schema, of_shape(&Shape::Section(FILE)));
    schema
}

fn of_shape(shape: &Shape) -> Value {
    match shape {
        Shape::Text => json!({ "type": "string" }),
        Shape::Number => json!({ "type": "number" }),
        Shape::Whole => json!({ "type": "integer" }),
        Shape::Truth => json!({ "type": "boolean" }),
        Shape::Date => json!({ "type": "string", "format": "date" }),
        Shape::Any => json!({}),
        Shape::Word(words) => json!({ "enum": words }),
        Shape::List(item) => json!({ "type": "array", "items": of_shape(item) }),
        Shape::Named(value) => json!({ "type": "object", "additionalProperties": of_shape(value) }),
        Shape::Either(first, second) => json!({ "anyOf": [of_shape(first), of_shape(second)] }),
        Shape::Section(keys) => {
            let mut properties = Map::new();
            for key in *keys {
                let mut property = json!({ "description": key.help });
                merge(&mut property, of_shape(&key.shape));
                properties.insert(key.name.to_owned(), property);
            }
            let required: Vec<&str> = keys.iter().filter(|key| key.is_required).map(|key| key.name).collect();
            json!({ "type": "object", "properties": properties, "required": required, "additionalProperties": false })
        }
    }
}

fn merge(target: &mut Value, more: Value) {
    if let (Value::Object(target), Value::Object(more)) = (target, more) {
        target.extend(more);
    }
}
