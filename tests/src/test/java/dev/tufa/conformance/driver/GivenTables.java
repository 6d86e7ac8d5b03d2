package dev.tufa.conformance.driver;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tufa.client.Protocol;
import dev.tufa.client.RemoteConcept;
import dev.tufa.client.RemoteConcept.Kind;
import dev.tufa.client.RemoteGiven;
import dev.tufa.conformance.CellValues;
import dev.tufa.value.ValueType;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns a scenario's table into given rows. A cell is {@code none}, {@code value:TYPE:TEXT}, {@code attr:LABEL:TEXT},
 * {@code key:LABEL:TEXT}, {@code iid:KIND:HEX} or {@code iid:KIND:T:N}. Over HTTP, {@code raw:} in place of
 * {@code value:}, or before the others, sends the bare JSON value or iid.
 */
final class GivenTables {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /** TypeDB's iid of an entity or a relation: its kind, and the ordinals of its type and of itself. */
    private static final Pattern TYPEDB_IID = Pattern.compile("0x1([ef])(\\p{XDigit}{4})(\\p{XDigit}{16})");

    private GivenTables() {}

    /** The first row names the variables, each perhaps followed by a colon and its type. */
    static RemoteGiven read(List<List<String>> table) {
        return new RemoteGiven(
                table.get(0).stream()
                        .map(header -> header.split(":", 2)[0].replace("$", "").strip())
                        .toList(),
                table.stream()
                        .skip(1)
                        .map(row -> row.stream()
                                .<RemoteGiven.@Nullable Cell>map(GivenTables::cell)
                                .toList())
                        .toList());
    }

    private static RemoteGiven.@Nullable Cell cell(@Nullable String cell) {
        if (cell == null || cell.matches("((raw|value):)?(none|null)")) {
            return null;
        }
        boolean http = Scene.connections().protocol() == Protocol.HTTP;
        boolean raw = cell.startsWith("raw:");
        String[] parts = cell.replaceFirst("^(raw|value|concept):", "").split(":", 2);
        if (parts.length < 2) {
            throw new AssertionError("The cell '" + cell + "' is of no known form.");
        }
        Optional<ValueType.Primitive> type = ValueType.Primitive.named(parts[0]);
        if (type.isEmpty()) {
            RemoteConcept.Instance instance = instance(parts[0], parts[1]);
            return http && raw ? new RemoteGiven.Raw(NODES.textNode(instance.iid())) : instance;
        } else if (!http) {
            return new RemoteConcept.Plain(CellValues.parse(type.get(), parts[1]));
        }
        JsonNode json = json(type.get(), parts[1]);
        return new RemoteGiven.Raw(
                raw
                        ? json
                        : NODES.objectNode()
                                .put("kind", "value")
                                .put("valueType", parts[0])
                                .set("value", json));
    }

    /** Text that is no value of the type is sent as a string, for the server to refuse. */
    private static JsonNode json(ValueType.Primitive type, String text) {
        if (type == ValueType.Primitive.BOOLEAN && text.matches("true|false")) {
            return NODES.booleanNode(Boolean.parseBoolean(text));
        } else if (type == ValueType.Primitive.INTEGER && text.matches("-?\\d+")) {
            return NODES.numberNode(new BigInteger(text));
        } else if (type.isNumeric()
                && type != ValueType.Primitive.DECIMAL
                && text.matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?")) {
            return NODES.numberNode(Double.parseDouble(text));
        }
        return NODES.textNode(
                type == ValueType.Primitive.STRING
                        ? (String) CellValues.parse(type, text).unwrap()
                        : text);
    }

    private static RemoteConcept.Instance instance(String form, String rest) {
        String[] parts = rest.split(":", 2);
        return switch (form) {
            case "attr" -> attribute(parts[0], parts[1]);
            case "key" ->
                (RemoteConcept.Instance) find("match $found has %s %s;"
                                .formatted(
                                        parts[0], attribute(parts[0], parts[1]).value()))
                        .get(0);
            case "iid" -> parts.length == 1 ? identified(Kind.ENTITY, rest) : instance(parts[0], parts[1]);
            case "entity", "relation", "attribute" -> {
                Kind kind = Kind.valueOf(form.toUpperCase(Locale.ROOT));
                yield parts.length == 1
                        ? identified(kind, rest)
                        : numbered(kind, Integer.parseInt(parts[0]), Long.parseLong(parts[1]));
            }
            default -> throw new AssertionError("The cell '" + form + ":" + rest + "' is of no known form.");
        };
    }

    private static RemoteConcept.Instance attribute(String label, String text) {
        return instances(label).stream()
                .filter(found -> found.value() != null
                        && found.value().equals(CellValues.parse(found.value().type(), text)))
                .findFirst()
                .orElseThrow(() -> new AssertionError("There is no " + label + " " + text + "."));
    }

    private static RemoteConcept.Instance identified(Kind kind, String iid) {
        Matcher match = TYPEDB_IID.matcher(iid);
        return match.matches()
                ? numbered(
                        match.group(1).equals("e") ? Kind.ENTITY : Kind.RELATION,
                        Integer.parseInt(match.group(2), 16),
                        Long.parseLong(match.group(3), 16))
                : new RemoteConcept.Instance(kind, iid, null, null);
    }

    /** The Nth instance of the Tth type of a kind; past the last, an iid that nothing has. */
    private static RemoteConcept.Instance numbered(Kind kind, int typeOrdinal, long ordinal) {
        RemoteConcept.Type type =
                (RemoteConcept.Type) find("match " + kind.word() + " $found;").get(typeOrdinal);
        List<RemoteConcept.Instance> instances = instances(type.label());
        if (ordinal < instances.size()) {
            return instances.get((int) ordinal);
        }
        String last = instances.isEmpty()
                ? "0x00"
                : instances.get(instances.size() - 1).iid();
        BigInteger beyond = new BigInteger(last.substring(2), 16).add(BigInteger.valueOf(ordinal));
        return new RemoteConcept.Instance(kind, String.format("0x%016x", beyond), type, null);
    }

    private static List<RemoteConcept.Instance> instances(String label) {
        return find("match $found isa! " + label + ";").stream()
                .map(RemoteConcept.Instance.class::cast)
                .sorted(Comparator.comparing(RemoteConcept.Instance::iid))
                .toList();
    }

    private static List<RemoteConcept> find(String query) {
        return Scene.transactions().current(null).query(query).rowList().stream()
                .map(row -> Objects.requireNonNull(row.get("found")))
                .toList();
    }
}
