package dev.tufa.api;

import dev.tufa.value.text.JsonWriter;
import java.util.LinkedHashMap;
import java.util.Map;

/** The JSON form of concepts. */
final class ConceptJson {
    private ConceptJson() {}

    static String write(Object tree) {
        return JsonWriter.write(tree, ConceptJson::plainForm);
    }

    private static Object plainForm(Object node) {
        if (node instanceof Concept.Instance instance) {
            Map<String, String> fields = new LinkedHashMap<>();
            fields.put("type", instance.type());
            fields.put("iid", instance.iid());
            return fields;
        } else if (node instanceof Concept.Attribute attribute) {
            return attribute.value();
        } else if (node instanceof Concept.Plain plain) {
            return plain.value();
        } else if (node instanceof Concept.Items list) {
            return list.items();
        }
        return node instanceof Concept.Type type ? Map.of("label", type.label()) : node;
    }
}
