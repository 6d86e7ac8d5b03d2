package dev.tufa.conformance.driver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.client.RemoteConcept;
import dev.tufa.client.RemoteError;
import dev.tufa.conformance.CellValues;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what a step says of one concept, such as {@code get type get label: person}, and checks it. */
final class ConceptChecks {
    /** The things that a step may take a concept for. The first two fit anything. */
    static final String KINDS =
            "variable|concept|type|instance|value|(?:entity|relation|attribute|role) type|entity|relation|attribute";

    private static final String VALUE_TYPES =
            "boolean|integer|double|decimal|string|datetime-tz|datetime|date|duration|struct";
    private static final Pattern EMPTY = Pattern.compile("is( not)? (?:empty|none)");
    private static final Pattern IS = Pattern.compile("is (" + KINDS + "|" + VALUE_TYPES + "): (true|false)");
    private static final Pattern AS = Pattern.compile("as (" + KINDS + ")((?: (?:is|get|try|contains|does) .*)?)");
    private static final Pattern HAS_IID = Pattern.compile("(contains|does not contain) iid");
    private static final Pattern TYPE = Pattern.compile("get type((?: .*)?)");
    private static final Pattern GET =
            Pattern.compile("(?<try>try )?(?:get|as)(?: (?<property>label|iid|value type|value|" + VALUE_TYPES + "))?"
                    + "(?:(?: is)?(?<not> not)?(?:(?<none> none)|: (?<expected>.*)))?");

    private ConceptChecks() {}

    /** Takes a concept for one of {@link #KINDS}, and checks what is then said of it. */
    static void check(@Nullable RemoteConcept concept, String kind, String text) {
        Matcher empty = EMPTY.matcher(text);
        if (empty.matches()) {
            assertThat(concept == null).as("The variable holds %s", concept).isEqualTo(empty.group(1) == null);
        } else if (concept == null) {
            throw RemoteError.local("The variable is empty.");
        } else if (!is(concept, kind)) {
            throw RemoteError.local("Invalid concept conversion from '" + concept + "' to '" + kind + "'.");
        } else if (!text.isEmpty()) {
            check(concept, text);
        }
    }

    private static void check(RemoteConcept concept, String text) {
        Matcher match = IS.matcher(text);
        if (match.matches()) {
            assertThat(is(concept, match.group(1))).as("%s", concept).isEqualTo(Boolean.parseBoolean(match.group(2)));
        } else if (match.usePattern(AS).matches()) {
            check(concept, match.group(1), match.group(2).strip());
        } else if (match.usePattern(HAS_IID).matches()) {
            assertThat(property(concept, "iid") != null)
                    .as("%s", concept)
                    .isEqualTo(match.group(1).equals("contains"));
        } else if (match.usePattern(TYPE).matches()) {
            check(
                    concept instanceof RemoteConcept.Instance instance ? instance.type() : null,
                    "type",
                    match.group(1).strip());
        } else if (match.usePattern(GET).matches()) {
            checkProperty(concept, match);
        } else {
            throw new AssertionError("The check '" + text + "' is of no known form.");
        }
    }

    private static void checkProperty(RemoteConcept concept, Matcher step) {
        String property = Objects.requireNonNullElse(step.group("property"), "value");
        Object actual = property(concept, property);
        boolean affirmed = step.group("not") == null;
        String expected = step.group("expected");
        if (step.group("none") != null) {
            assertThat(actual == null)
                    .as("The %s of %s is none", property, concept)
                    .isEqualTo(affirmed);
        } else if (actual == null) {
            assertThat(step.group("try") != null && affirmed)
                    .as("%s has no %s", concept, property)
                    .isFalse();
            if (step.group("try") == null) {
                throw RemoteError.local("Could not retrieve a '" + property + "' value from " + concept + ".");
            }
        } else if (expected != null) {
            Object wanted = actual instanceof Value value ? CellValues.parse(value.type(), expected) : expected;
            assertThat(actual.equals(wanted))
                    .as("The %s is %s", property, actual)
                    .isEqualTo(affirmed);
        }
    }

    private static @Nullable Object property(RemoteConcept concept, String name) {
        return switch (name) {
            case "label" -> label(concept);
            case "iid" -> concept instanceof RemoteConcept.Instance instance ? instance.iid() : null;
            case "value type" -> valueType(concept);
            case "value" -> concept.value();
            default -> is(concept, name) ? concept.value() : null;
        };
    }

    private static boolean is(RemoteConcept concept, String kind) {
        String valueType = valueType(concept);
        return switch (kind) {
            case "variable", "concept" -> true;
            case "type" -> concept instanceof RemoteConcept.Type;
            case "instance" -> concept instanceof RemoteConcept.Instance;
            case "value" -> concept instanceof RemoteConcept.Plain;
            case "entity", "relation", "attribute" ->
                concept instanceof RemoteConcept.Instance instance
                        && instance.kind().word().equals(kind);
            case "entity type", "relation type", "attribute type", "role type" ->
                concept instanceof RemoteConcept.Type type
                        && kind.startsWith(type.kind().word());
            case "struct" ->
                valueType != null && ValueType.Primitive.named(valueType).isEmpty();
            default -> kind.equals(valueType);
        };
    }

    private static @Nullable String label(RemoteConcept concept) {
        if (concept instanceof RemoteConcept.Instance instance) {
            return instance.type() == null ? null : instance.type().label();
        }
        return concept instanceof RemoteConcept.Type type ? type.label() : valueType(concept);
    }

    private static @Nullable String valueType(RemoteConcept concept) {
        if (concept instanceof RemoteConcept.Type type) {
            return type.valueType();
        }
        Value value = concept.value();
        return value == null ? null : value.type().label();
    }
}
