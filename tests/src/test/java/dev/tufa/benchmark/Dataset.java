package dev.tufa.benchmark;

import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** The seeded data of a workload at one scale, and the parameters that its queries are asked with. */
interface Dataset {
    /** Changing what any data set generates must change this, so that data loaded earlier is not reused. */
    int VERSION = 2;

    LocalDate FIRST_DAY = LocalDate.of(2015, 1, 1);
    int DAYS = 3_650;
    int MONTH = 30;

    /** Gives each row with its kind, a row always after those that it refers to. Call it once. */
    void generate(BiConsumer<String, Call> sink);

    /** The value of a parameter. A call's number decides it, so it is the same for every contender. */
    Object draw(String name, int number);

    default List<Call> calls(Query query, int first, int count) {
        List<String> parameters = query.parameters();
        return IntStream.range(first, first + count)
                .mapToObj(number -> {
                    Call call = Call.empty();
                    parameters.forEach(name -> call.with(name, draw(name, number)));
                    return call;
                })
                .toList();
    }

    /** A day that has a month of data after it. */
    static LocalDate monthStart(SplittableRandom random) {
        return FIRST_DAY.plusDays(random.nextInt(DAYS - MONTH));
    }
}
