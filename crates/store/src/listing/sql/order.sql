-- A test's code may have letters that a key may not.
SELECT 'order-' || document_id || '-' || left(encode(sha256(convert_to(test, 'UTF8')), 'hex'), 12), NULL::uuid, document_id, test,
    stays.person_id, stay_id, ordered_at, ordered_at, ordered_at,
    CASE state WHEN 'done' THEN 'completed' WHEN 'cancelled' THEN 'revoked' ELSE 'active' END,
    ''::text, ARRAY['test ' || test]
FROM order_lines JOIN stays ON stays.id = stay_id AND NOT stays.voided
