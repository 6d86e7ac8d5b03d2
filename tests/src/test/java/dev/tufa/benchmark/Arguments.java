package dev.tufa.benchmark;

import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Draws the parameters of workloads. A call's number decides its values, for every contender. */
record Arguments(Network network) {
    private static final int DAYS_IN_RANGE = 30;

    List<Call> calls(Workload workload, int first, int count) {
        List<String> parameters = workload.parameters();
        return IntStream.range(first, first + count)
                .mapToObj(number -> {
                    Call call = Call.empty();
                    parameters.forEach(name -> call.with(name, draw(name, number)));
                    return call;
                })
                .toList();
    }

    private Object draw(String name, int number) {
        SplittableRandom random = new SplittableRandom(number);
        return switch (name) {
            case "user" -> Network.username(random.nextInt(network.people()));
            case "chief" ->
                Network.username(random.nextLong(network.people() / Network.ORGANISATION) * Network.ORGANISATION);
            case "town" -> Network.city(random.nextInt(Network.CITIES));
            case "youngest" -> random.nextLong(30, 40);
            case "shortest" -> random.nextLong(400, 600);
            case "since" -> day(random);
            case "until" -> day(random).plusDays(DAYS_IN_RANGE);
            case "tip" -> network.threadEnd() - random.nextLong(50);
            case "points" -> (long) number;
            case "newcomer", "settler" -> Network.username(number) + "-" + name;
            // Every second put finds what the one before it made.
            case "visitor" -> Network.username(number / 2) + "-" + name;
            default -> throw new IllegalArgumentException("No values are known for the parameter '" + name + "'.");
        };
    }

    private static LocalDate day(SplittableRandom random) {
        return Network.FIRST_DAY.plusDays(random.nextInt(Network.DAYS - DAYS_IN_RANGE));
    }
}
