package dev.tufa.conformance.language;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tufa.api.Answer;
import dev.tufa.api.Column;
import dev.tufa.api.Concept;
import dev.tufa.api.Document;
import dev.tufa.api.Row;
import dev.tufa.client.RemoteAnswers;
import dev.tufa.client.RemoteConcept;
import dev.tufa.client.RemoteRow;
import dev.tufa.value.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Restates a server's answers as the Java API's. */
final class RestatedAnswers {
    private RestatedAnswers() {}

    private record ServedRow(RemoteRow row) implements Row {
        /** A server sends only the names of columns, which is all that the steps read. */
        @Override
        public List<Column> columns() {
            return row.columns().stream()
                    .map(name -> new Column(name, Column.Kind.INSTANCE, false, true, List.of(), List.of()))
                    .toList();
        }

        @Override
        public @Nullable Concept get(int column) {
            RemoteConcept cell = row.get(column);
            return cell == null ? null : concept(cell);
        }

        @Override
        public @Nullable Value value(int column) {
            RemoteConcept cell = row.get(column);
            return cell == null ? null : cell.value();
        }
    }

    static List<Answer> read(RemoteAnswers answers) {
        return Stream.<Answer>concat(
                        answers.rowList().stream().map(ServedRow::new),
                        answers.documentList().stream().map(document -> new Document(fields(document))))
                .toList();
    }

    private static Concept concept(RemoteConcept concept) {
        if (concept instanceof RemoteConcept.Type type) {
            return new Concept.Type(Concept.Type.Kind.valueOf(type.kind().name()), type.label());
        } else if (concept instanceof RemoteConcept.Items list) {
            return new Concept.Items(
                    list.items().stream().map(RestatedAnswers::concept).toList());
        } else if (concept instanceof RemoteConcept.Instance instance) {
            String type = Objects.requireNonNull(instance.type()).label();
            return switch (instance.kind()) {
                case ENTITY -> new Concept.Entity(type, instance.iid());
                case RELATION -> new Concept.Relation(type, instance.iid());
                default -> new Concept.Attribute(type, Objects.requireNonNull(instance.value()));
            };
        }
        return new Concept.Plain(((RemoteConcept.Plain) concept).value());
    }

    private static Map<String, @Nullable Object> fields(JsonNode object) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        object.forEachEntry((key, field) -> fields.put(key, part(field)));
        return fields;
    }

    private static @Nullable Object part(JsonNode json) {
        return switch (json.getNodeType()) {
            case OBJECT -> isType(json) ? Value.of(json.get("label").textValue()) : fields(json);
            case ARRAY ->
                json.valueStream().<@Nullable Object>map(RestatedAnswers::part).toList();
            case BOOLEAN -> Value.of(json.booleanValue());
            case NUMBER -> json.isIntegralNumber() ? Value.of(json.longValue()) : Value.of(json.doubleValue());
            case STRING -> Value.of(json.textValue());
            default -> null;
        };
    }

    /** A server sends a fetched type as an object, where these scenarios and the Java API have its label. */
    private static boolean isType(JsonNode json) {
        String kind = json.path("kind").asText();
        return kind.matches("entity|relation|relation:role|attribute")
                && json.path("label").isTextual()
                && json.size() == (kind.equals("attribute") ? 3 : 2);
    }
}
