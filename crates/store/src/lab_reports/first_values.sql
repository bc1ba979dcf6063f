-- $1 from, $2 before, $3 ward, $4 time zone, $5 test, $6 unit, $7 the ages that start a band.
WITH released AS (
    SELECT person_id, sex, taken_at, results.id, value, comparator, unit = $6 AS is_in_unit,
        ($7)[width_bucket(date_part('year', age((taken_at AT TIME ZONE $4)::date::timestamp, birth_date::timestamp))::integer, $7)]
            AS from_age
    FROM results
        JOIN stays ON stays.id = results.stay_id
        JOIN people ON people.id = stays.person_id
    -- A held result has no value.
    WHERE test = $5 AND ending IS NULL AND value IS NOT NULL AND NOT stays.voided
        AND taken_at >= $1 AND taken_at < $2 AND ($3::text IS NULL OR WARD_WHEN_TAKEN = $3)
), firsts AS (
    SELECT DISTINCT ON (person_id, from_age) sex, from_age, CASE WHEN is_in_unit THEN value END AS value, comparator
    FROM released
    WHERE from_age IS NOT NULL
    ORDER BY person_id, from_age, is_in_unit DESC, taken_at, id
)
SELECT sex, from_age, value, comparator, count(*) AS people FROM firsts GROUP BY sex, from_age, value, comparator
