package dev.tufa.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A seeded social network. Scale 1 is 100,000 people and about 2,000,000 relations. How much each
 * person does follows a Pareto law that does not depend on the scale, and a few are followed by very
 * many. People belong to organisations of 1,000, each a tree, and the first comments are one thread.
 */
final class Network implements Dataset {
    private static final int SEED = 1;
    private static final int CITIES = 200;
    private static final int ORGANISATION = 1_000;
    private static final int OFFICES = 100;
    private static final int LONGEST_THREAD = 10_000;
    private static final int NEIGHBOURHOOD = 60;

    private final int people;
    private final Skew random = new Skew(SEED);
    private long contents;

    Network(double scale) {
        this.people = (int) Math.round(100_000 * scale);
    }

    /** The serial of the last comment of the long thread, whose first is 0. */
    private int threadEnd() {
        return Math.min(LONGEST_THREAD, people);
    }

    private static String username(long person) {
        return "user-" + Long.toString(person * 2_654_435_761L % (1L << 32), Character.MAX_RADIX);
    }

    private static String city(int number) {
        return "City " + number;
    }

    @Override
    public Object draw(String name, int number) {
        SplittableRandom drawn = new SplittableRandom(number);
        return switch (name) {
            case "user" -> username(drawn.nextInt(people));
            // Never the user of the same call: Neo4j refuses a shortest path from a node to itself.
            case "other" -> username((drawn.nextInt(people) + drawn.nextLong(1, people)) % people);
            case "chief" -> username(drawn.nextLong(people / ORGANISATION) * ORGANISATION);
            case "town" -> city(drawn.nextInt(CITIES));
            case "youngest" -> drawn.nextLong(30, 40);
            case "briefest" -> drawn.nextLong(400, 600);
            case "since" -> Dataset.monthStart(drawn);
            case "until" -> Dataset.monthStart(drawn).plusDays(MONTH);
            case "tip" -> threadEnd() - drawn.nextLong(50);
            case "points" -> (long) number;
            case "newcomer", "settler" -> username(number) + "-" + name;
            // Every second put finds what the one before it made.
            case "visitor" -> username(number / 2) + "-" + name;
            default -> throw new IllegalArgumentException("No values are known for the parameter '" + name + "'.");
        };
    }

    @Override
    public void generate(BiConsumer<String, Call> sink) {
        generatePeople(sink);
        generateJobs(sink);
        generateContent(sink);
        for (long person = 0; person < people; person++) {
            long source = person;
            for (long target : Skew.distinct(random.pareto(10.6), source, () -> acquaintance(source))) {
                sink.accept("following", pair(source, target));
            }
        }
        for (long person = 1; person < people; person++) {
            long greater = person;
            for (long lesser :
                    Skew.distinct(random.pareto(4.4), greater, () -> Math.min(acquaintance(greater), greater))) {
                sink.accept("friendship", pair(lesser, greater));
            }
        }
        for (long person = 0; person < people; person++) {
            for (long serial : Skew.distinct(random.pareto(3.4), -1, () -> random.popular(contents, 3))) {
                sink.accept("liking", person(person).with("serial", serial));
            }
        }
    }

    private void generatePeople(BiConsumer<String, Call> sink) {
        List<Call> management = new ArrayList<>();
        for (long person = 0; person < people; person++) {
            long rank = person % ORGANISATION;
            Long manager = rank == 0 ? null : person - rank + random.nextLong(rank / 6, rank / 3 + 1);
            sink.accept(
                    "person",
                    person(person)
                            .with("name", "Name " + random.nextInt(people / 5))
                            .with("age", random.nextLong(16, 90))
                            .with("city", city(random.nextInt(CITIES)))
                            .with("nickname", random.nextInt(3) == 0 ? "nick" + random.nextInt(people) : null)
                            .with("managerId", manager));
            if (manager != null) {
                management.add(pair(person, manager));
            }
        }
        management.forEach(row -> sink.accept("management", row));
        for (long person = 0; person < people; person++) {
            for (int number = random.nextInt(4); number > 0; number--) {
                sink.accept("email", person(person).with("email", username(person) + "@" + number + ".example"));
            }
        }
    }

    private void generateJobs(BiConsumer<String, Call> sink) {
        int companies = people / 100;
        for (long company = 0; company < companies; company++) {
            sink.accept("company", Call.empty().with("id", company).with("name", "Company " + company));
        }
        for (long office = 0; office < OFFICES; office++) {
            sink.accept("office", Call.empty().with("id", office).with("name", "Office " + office));
        }
        for (long person = 0; person < people; person++) {
            long company = random.popular(companies, 3);
            long office = random.nextLong(OFFICES);
            if (random.nextInt(10) < 7) {
                sink.accept(
                        "employment",
                        person(person)
                                .with("companyId", company)
                                .with("company", "Company " + company)
                                .with("officeId", office)
                                .with("office", "Office " + office)
                                .with("salary", random.nextLong(20_000, 200_000)));
            }
        }
    }

    private void generateContent(BiConsumer<String, Call> sink) {
        List<Call> replies = new ArrayList<>();
        while (contents <= threadEnd()) {
            Long parent = contents == 0 ? null : contents - 1;
            Call comment = content(random.nextInt(people), parent);
            sink.accept("comment", comment);
            if (parent != null) {
                replies.add(comment);
            }
        }
        replies.forEach(row -> sink.accept("replying", row));
        for (String kind : List.of("post", "photo", "comment")) {
            for (long person = 0; person < people; person++) {
                for (int count = random.pareto(1.15); count > 0; count--) {
                    sink.accept(kind, content(person, null));
                }
            }
        }
    }

    private Call content(long author, @Nullable Long parent) {
        return Call.empty()
                .with("serial", contents++)
                .with("authorId", author)
                .with("author", username(author))
                .with("parent", parent)
                .with("created", FIRST_DAY.plusDays(random.nextInt(DAYS)))
                .with("length", random.nextLong(1, 2_000))
                .with("score", random.nextDouble());
    }

    private static Call person(long person) {
        return Call.empty().with("id", person).with("username", username(person));
    }

    private static Call pair(long source, long target) {
        return Call.empty()
                .with("sourceId", source)
                .with("source", username(source))
                .with("targetId", target)
                .with("target", username(target));
    }

    /** A neighbour, which makes triangles, or else someone popular. */
    private long acquaintance(long person) {
        if (random.nextBoolean()) {
            return Math.floorMod(person + random.nextInt(-NEIGHBOURHOOD, NEIGHBOURHOOD + 1), people);
        }
        return random.popular(people, 3);
    }
}
