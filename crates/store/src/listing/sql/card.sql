SELECT 'card-' || id, id, NULL::bigint, NULL::text, person_id, id, admitted_at, admitted_at, coalesce(discharged_at, 'infinity'),
    'current'::text, ''::text, ARRAY['kind DIS']
FROM stays
WHERE NOT voided
