package dev.tufa.transfer.records;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** One data record of an export file: an instance, an attribute, an ownership or a role player. */
sealed interface Fact {
    /** The line's JSON object. */
    Map<String, Object> fields();

    /** The fact in a line's JSON object, if it has the shape of one. */
    static Optional<Fact> of(Map<?, ?> fields) {
        Object value = fields.get("value");
        if (fields.get("instance") instanceof String id && fields.get("type") instanceof String type) {
            return Optional.of(new Instance(id, type));
        }
        if (fields.get("row") instanceof String id && fields.get("type") instanceof String type) {
            return Optional.of(new MappedRow(id, type));
        }
        if (fields.get("attribute") instanceof String type && value != null) {
            return Optional.of(new Attribute(type, value));
        }
        if (fields.get("owner") instanceof String owner && fields.get("has") instanceof String type && value != null) {
            return Optional.of(new Has(owner, type, value));
        }
        Object player = fields.get("player");
        if (fields.get("relation") instanceof String relation
                && fields.get("role") instanceof String role
                && player != null) {
            return Optional.of(new Link(relation, role, player));
        }
        return Optional.empty();
    }

    private static Map<String, Object> object(Object... namesAndValues) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (int index = 0; index < namesAndValues.length; index += 2) {
            fields.put((String) namesAndValues[index], namesAndValues[index + 1]);
        }
        return fields;
    }

    /** An entity or relation. Its id means something only within the file. */
    record Instance(String id, String type) implements Fact {
        @Override
        public Map<String, Object> fields() {
            return object("instance", id, "type", type);
        }
    }

    /** A row of a mapped table that later facts mention. Its id holds the row's key. */
    record MappedRow(String id, String type) implements Fact {
        @Override
        public Map<String, Object> fields() {
            return object("row", id, "type", type);
        }
    }

    /** An attribute that needs no owner. */
    record Attribute(String type, Object value) implements Fact {
        @Override
        public Map<String, Object> fields() {
            return object("attribute", type, "value", value);
        }
    }

    /** An ownership; of an ordered attribute, the value is the whole list. */
    record Has(String owner, String type, Object value) implements Fact {
        @Override
        public Map<String, Object> fields() {
            return object("owner", owner, "has", type, "value", value);
        }
    }

    /** A role player's id; of an ordered role, the whole list of ids. */
    record Link(String relation, String role, Object player) implements Fact {
        @Override
        public Map<String, Object> fields() {
            return object("relation", relation, "role", role, "player", player);
        }
    }
}
