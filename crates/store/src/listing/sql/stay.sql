SELECT id::text, id, NULL::bigint, NULL::text, person_id, id, admitted_at, admitted_at, coalesce(discharged_at, 'infinity'),
    CASE WHEN discharged_at IS NULL THEN 'in-progress' ELSE 'finished' END, ''::text, '{}'::text[]
FROM stays
WHERE NOT voided
