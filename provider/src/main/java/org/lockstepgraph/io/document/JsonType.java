package org.lockstepgraph.io.document;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A type of GraphSON 2 and 3 whose {@code @value} is one number or string. No file can name a class: these are all that
 * are made. Internal.
 */
@SuppressWarnings("JavaUtilDate") // The format has them.
public record JsonType(String name, Class<?> javaType, Function<String, Object> parser) {
    private static final List<JsonType> ALL = List.of(
            new JsonType("g:Int32", Integer.class, Integer::valueOf),
            new JsonType("g:Int64", Long.class, Long::valueOf),
            new JsonType("g:Float", Float.class, Float::valueOf),
            new JsonType("g:Double", Double.class, Double::valueOf),
            new JsonType("g:UUID", UUID.class, UUID::fromString),
            new JsonType("g:Timestamp", Timestamp.class, text -> new Timestamp(Long.parseLong(text))),
            new JsonType("g:Date", Date.class, text -> new Date(Long.parseLong(text))),
            new JsonType("gx:Byte", Byte.class, Byte::valueOf),
            new JsonType("gx:Int16", Short.class, Short::valueOf),
            new JsonType("gx:BigInteger", BigInteger.class, BigInteger::new),
            new JsonType("gx:BigDecimal", BigDecimal.class, BigDecimal::new),
            new JsonType("gx:Char", Character.class, JsonType::character),
            new JsonType("gx:ByteBuffer", ByteBuffer.class, JsonType::bytes),
            new JsonType("gx:Duration", Duration.class, Duration::parse),
            new JsonType("gx:Instant", Instant.class, Instant::parse),
            new JsonType("gx:LocalDate", LocalDate.class, LocalDate::parse),
            new JsonType("gx:LocalDateTime", LocalDateTime.class, LocalDateTime::parse),
            new JsonType("gx:LocalTime", LocalTime.class, LocalTime::parse),
            new JsonType("gx:MonthDay", MonthDay.class, MonthDay::parse),
            new JsonType("gx:OffsetDateTime", OffsetDateTime.class, OffsetDateTime::parse),
            new JsonType("gx:OffsetTime", OffsetTime.class, OffsetTime::parse),
            new JsonType("gx:Period", Period.class, Period::parse),
            new JsonType("gx:Year", Year.class, text -> Year.of(Integer.parseInt(text))),
            new JsonType("gx:YearMonth", YearMonth.class, YearMonth::parse),
            new JsonType("gx:ZonedDateTime", ZonedDateTime.class, ZonedDateTime::parse),
            new JsonType("gx:ZoneOffset", ZoneOffset.class, ZoneOffset::of));

    private static final Map<String, JsonType> BY_NAME =
            ALL.stream().collect(Collectors.toMap(JsonType::name, type -> type));

    public static @Nullable JsonType of(Object value) {
        for (JsonType type : ALL) {
            if (type.javaType.isInstance(value)) {
                return type;
            }
        }
        return null;
    }

    static @Nullable JsonType named(String name) {
        return BY_NAME.get(name);
    }

    /** The type's name for that of a class, which stays as it is if there is none. */
    static String nameOfClass(String className) {
        return ALL.stream()
                .filter(type -> type.javaType.getName().equals(className))
                .map(JsonType::name)
                .findFirst()
                .orElse(className);
    }

    private static Character character(String text) {
        if (text.length() != 1) {
            throw new IllegalArgumentException("Not one character");
        }
        return text.charAt(0);
    }

    private static ByteBuffer bytes(String text) {
        return ByteBuffer.wrap(Base64.getDecoder().decode(text));
    }
}
