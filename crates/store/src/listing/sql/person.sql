-- People are sorted by their numbers, which puts them before all that is dated. Their time is their birth date.
SELECT id::text, id, NULL::bigint, NULL::text, id, NULL::uuid, to_timestamp(-1e10 + number),
    birth_date::timestamp AT TIME ZONE 'UTC', birth_date::timestamp AT TIME ZONE 'UTC',
    CASE WHEN EXISTS (SELECT FROM stays WHERE person_id = people.id AND NOT voided) THEN 'active' ELSE 'inactive' END,
    CASE sex WHEN 'F' THEN 'female' WHEN 'M' THEN 'male' ELSE 'unknown' END, '{}'::text[]
FROM people
