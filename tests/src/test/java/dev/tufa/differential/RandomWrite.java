package dev.tufa.differential;

import dev.tufa.differential.Model.Capability;
import dev.tufa.differential.Scope.Shape;
import dev.tufa.differential.Scope.Variable;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Draws one write stage, with the stages that feed it. It writes nothing that a mapped table holds. */
final class RandomWrite {
    private enum Kind {
        INSERT,
        PUT,
        UPDATE,
        DELETE
    }

    private final Drawing drawing;
    private final Model model;
    private final Dice dice;
    private final RandomTables tables;
    private final RandomStages stages;
    private final Scope scope;
    private final Map<String, List<String>> knownTypes;
    private final Kind kind;
    private final RandomSources sources;
    private final List<String> patterns = new ArrayList<>();
    private final List<Variable> made = new ArrayList<>();
    private final Set<String> deleted = new HashSet<>();
    private final List<Capability> written = new ArrayList<>();

    RandomWrite(Drawing drawing, RandomTables tables, RandomStages stages, Map<String, List<String>> knownTypes) {
        this.drawing = drawing;
        this.model = drawing.model;
        this.dice = drawing.dice;
        this.tables = tables;
        this.stages = stages;
        this.scope = stages.scope();
        this.knownTypes = knownTypes;
        this.kind = dice.pick(List.of(
                Kind.INSERT,
                Kind.INSERT,
                Kind.INSERT,
                Kind.PUT,
                Kind.PUT,
                Kind.UPDATE,
                Kind.UPDATE,
                Kind.DELETE,
                Kind.DELETE));
        this.sources = new RandomSources(drawing, scope, patterns, knownTypes, kind == Kind.PUT);
    }

    void draw() {
        new RandomPatterns(drawing).draw(dice.chance(25) ? 1 : 0, 2, scope, patterns);
        List<String> statements = new ArrayList<>();
        for (int count = dice.pick(List.of(1, 1, 1, 2, 2, 3)); count > 0; count--) {
            statements.add(statement());
        }
        if (!patterns.isEmpty()) {
            stages.match(patterns, 0);
        }
        String text = String.join("\n", statements);
        shapeRows(stages.scope().mentionedIn(text));
        List<Variable> after = new ArrayList<>(stages.scope().where(variable -> !deleted.contains(variable.name())));
        after.addAll(made);
        stages.write(
                kind.name().toLowerCase(Locale.ROOT) + "\n" + text.indent(2).stripTrailing(), Scope.of(after));
        if (!written.isEmpty() && dice.chance(25)) {
            readBack(dice.pick(written));
        }
    }

    /** Dropping the other variables makes duplicate rows, and sorting decides which of several updates wins. */
    private void shapeRows(List<Variable> used) {
        if (used.isEmpty()) {
            return;
        }
        if (dice.chance(20)) {
            stages.select(used);
        } else if (used.stream().allMatch(RandomStages::canSort) && dice.chance(25)) {
            stages.sort(used);
            if (dice.chance(50)) {
                stages.window();
            }
        }
    }

    private void readBack(Capability capability) {
        List<String> reads = new ArrayList<>();
        RandomSources readers = new RandomSources(drawing, stages.scope(), reads, knownTypes, false);
        String target = capability.target();
        if (model.values.containsKey(target)) {
            readers.attribute(target, null, 0);
        } else {
            Variable relation = readers.object(type -> model.canRelate(type, target), 60);
            Variable player = stages.scope().put(drawing.object(type -> model.canPlay(type, target)));
            reads.add(relation + " links (" + target + ": " + player + ");");
        }
        stages.match(reads, 0);
    }

    private String statement() {
        int madeBefore = made.size();
        int choice = dice.between(0, 9);
        String statement = switch (kind) {
            case INSERT, PUT ->
                choice <= 4
                        ? newObject()
                        : choice <= 7
                                ? addOwnership()
                                : choice == 8 || kind == Kind.PUT || dice.chance(60) ? addPlayer() : newAttribute();
            case UPDATE -> choice <= 6 ? addOwnership() : addPlayer();
            case DELETE -> choice <= 2 ? deleteInstance() : choice <= 6 ? deleteOwnership() : deletePlayer();
        };
        List<Variable> optional = scope.afterStage().mentionedIn(statement).stream()
                .filter(Variable::optional)
                .toList();
        String block = statement;
        if (!optional.isEmpty()) {
            String names = optional.stream().map(Variable::name).collect(Collectors.joining(", "));
            block = (dice.chance(50) ? "try" : "if { isset " + names + "; } then") + " { " + statement + " };";
        }
        while (!scope.all().isEmpty() && dice.chance(20)) {
            block = "if { " + condition() + (dice.chance(25) ? " " + condition() : "") + " } then { " + block + " };";
        }
        if (!block.equals(statement)) {
            made.subList(madeBefore, made.size()).replaceAll(Variable::orEmpty);
        }
        return block;
    }

    private String condition() {
        Scope row = scope.afterStage();
        Variable variable = dice.pick(row.all());
        ValueType type = variable.valueType();
        if (type != null && variable.holds(type) && dice.chance(80)) {
            return variable + " " + new RandomTerms(dice).comparison(type, row) + ";";
        }
        if (variable.shape() == Shape.OBJECT && !variable.types().isEmpty() && dice.chance(70)) {
            return variable + " isa " + dice.pick(variable.types()) + ";";
        }
        return variable.optional() && dice.chance(40) ? variable + " isnt;" : "isset " + variable + ";";
    }

    /** It most often gets what the schema demands. */
    private String newObject() {
        String type = dice.pick(model.objectTypes().stream()
                .filter(each -> !model.type(each).isAbstract() && isNative(each))
                .toList());
        List<String> constraints = new ArrayList<>(List.of("isa " + type));
        for (Capability relates : model.relates) {
            if (model.canRelate(type, relates.target())) {
                for (int count = wanted(relates, 65); count > 0; count--) {
                    constraints.add("links (" + link(relates, 45) + ")");
                }
            }
        }
        if (constraints.size() > 1) {
            guard("$_ " + String.join(", ", constraints) + ";");
        }
        for (Capability owns : model.owns) {
            if (model.canOwn(type, owns.target()) && model.isSubtype(type, owns.holder())) {
                for (int count = wanted(owns, 12); count > 0; count--) {
                    written.add(owns);
                    constraints.add("has " + sources.ownership(owns.target(), null));
                }
            }
        }
        String subject = "$_";
        if (dice.chance(75)) {
            Variable object =
                    drawing.object(each -> kind == Kind.PUT ? model.isSubtype(each, type) : each.equals(type));
            knownTypes.put(object.name(), object.types());
            made.add(object);
            subject = object.name();
        }
        return subject + " " + String.join(", ", constraints) + ";";
    }

    private int wanted(Capability capability, int chance) {
        int least = dice.chance(95) ? capability.least() : 0;
        return Math.max(least, dice.chance(chance) ? (capability.most() > 1 && dice.chance(35) ? 2 : 1) : 0);
    }

    private String newAttribute() {
        String type = dice.oneOf("num", "tag", "rate");
        made.add(drawing.attribute(type));
        return made.get(made.size() - 1) + " isa " + type + " "
                + sources.value(model.values(type).type()) + ";";
    }

    private String addOwnership() {
        Capability owns =
                capability(model.owns, each -> !model.type(each.target()).isAbstract() && canWrite(each));
        Variable owner = holder(owns);
        String type = owns.target();
        guard(owner + " has " + type + " $_;");
        boolean wholeList = kind == Kind.UPDATE && owns.ordered();
        return owner + " has " + (wholeList ? sources.list(type, owner) : sources.ownership(type, owner)) + ";";
    }

    private String addPlayer() {
        Capability relates = capability(model.relates, this::canWrite);
        Variable relation = holder(relates);
        String statement = relation + " links (" + link(relates, 30) + ");";
        guard(statement);
        return statement;
    }

    /** A role with its player, or with a list of them. A player may be made by the same stage. */
    private String link(Capability relates, int reuse) {
        String role = relates.target();
        written.add(relates);
        if (relates.ordered() && kind != Kind.PUT && (kind == Kind.UPDATE || dice.chance(60))) {
            return role + "[]: "
                    + (dice.chance(30)
                            ? sources.storedList(sources.object(type -> model.canRelate(type, role), 50), role)
                            : List.of(sources.player(role, 70), sources.player(role, 70)));
        }
        List<Variable> fresh = made.stream()
                .filter(each -> each.shape() == Shape.OBJECT && !each.optional())
                .filter(each -> each.types().stream().allMatch(type -> model.canPlay(type, role)))
                .toList();
        return role + ": " + (!fresh.isEmpty() && dice.chance(60) ? dice.pick(fresh) : sources.player(role, reuse));
    }

    /** Sometimes asks that what is about to be written is absent, which the stage's own writes must not change. */
    private void guard(String statement) {
        boolean bound =
                scope.mentionedIn(statement).size() == Scope.names(statement).size();
        if (bound && !statement.contains("[]") && dice.chance(20)) {
            patterns.add("not { " + statement + " };");
        }
    }

    private String deleteInstance() {
        List<String> attributes = model.values.keySet().stream()
                .filter(type ->
                        model.owns.stream().noneMatch(owns -> model.isSubtype(owns.target(), type) && !isNative(owns)))
                .toList();
        Variable instance = dice.chance(25)
                ? sources.attribute(dice.pick(attributes), null, 0)
                : sources.object(this::isNative, 60);
        deleted.add(instance.name());
        return instance + ";";
    }

    /** The attribute may be another owner's, and the owner need not have it. */
    private String deleteOwnership() {
        Capability owns = capability(
                model.owns,
                each -> model.owns.stream()
                        .noneMatch(other -> model.isSubtype(other.target(), each.target()) && !isNative(other)));
        Variable owner = holder(owns);
        Variable owned = owns.ordered() && dice.chance(30)
                ? sources.storedList(owner, owns.target())
                : sources.attribute(
                        owns.target(), owner, model.type(owns.target()).isAbstract() ? 100 : 75);
        return "has " + owned + " of " + owner + ";";
    }

    private String deletePlayer() {
        Capability relates = capability(model.relates, each -> true);
        Variable relation = holder(relates);
        String role = relates.target();
        if (relates.ordered() && dice.chance(30)) {
            return "links (" + role + "[]: " + sources.storedList(relation, role) + ") of " + relation + ";";
        }
        if (dice.chance(25)) {
            return "links (" + role + ": " + sources.player(role, 60) + ") of " + relation + ";";
        }
        boolean anyRole = dice.chance(30);
        Variable player = scope.put(drawing.object(type -> model.canPlay(type, role)));
        String link = "links (" + (anyRole ? scope.put(drawing.opaque()) : role) + ": " + player + ")";
        patterns.add(relation + " " + link + (anyRole ? "" : "; " + player + " isa " + playerType(role)) + ";");
        return link + " of " + relation + ";";
    }

    private String playerType(String role) {
        return dice.pick(model.plays.stream()
                        .filter(plays -> plays.target().equals(role))
                        .toList())
                .holder();
    }

    private Capability capability(List<Capability> capabilities, Predicate<Capability> test) {
        Capability capability = dice.pick(capabilities.stream()
                .filter(each -> isNative(each) && test.test(each))
                .toList());
        written.add(capability);
        return capability;
    }

    private Variable holder(Capability capability) {
        boolean owns = model.values.containsKey(capability.target());
        return sources.object(
                type -> model.isSubtype(type, capability.holder())
                        && (owns || model.canRelate(type, capability.target())),
                75);
    }

    private boolean canWrite(Capability capability) {
        return kind != Kind.UPDATE || capability.most() == 1 || capability.ordered();
    }

    private boolean isNative(String type) {
        return tables.annotations(type).isEmpty();
    }

    private boolean isNative(Capability capability) {
        return tables.annotations(capability).isEmpty();
    }
}
