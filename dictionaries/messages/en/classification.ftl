# Loading a classification of diseases.

classification-empty = This file holds no codes.
classification-unknown = This file is not a classification that Sinka can read. Use ICD-10-CM tabular XML, the ICD-10-CM order file, ClaML, or a table with the columns “code” and “title”.
classification-index = This is an alphabetic index of ICD-10-CM. Load the tabular list, which has “tabular” in its file name.
classification-too-large = This classification is too large. It may unpack to { $megabytes } MB and hold { $codes } codes.
classification-gzip-damaged = This gzip file is damaged or cut short. Download or copy it again.
classification-truncated = The file ends before its content does. Download or copy it again.
classification-line-unended = The last line has no line break, so the file may be cut short. Copy it again or, if it is whole, end the line.
classification-count = The first line promises { $promised } codes, but the file has { $found }. If you changed the file on purpose, remove its first line.
classification-xml-broken = The XML is not well formed ({ $cause }).
classification-xml-deep = The XML is nested more than { $most } levels deep.
classification-xml-entity = The entity “{ $name }” is not expanded. Write its text in its place.
classification-xml-foreign = This XML starts with “{ $name }”, so it is neither ClaML nor the tabular list of ICD-10-CM.
classification-xml-second-root = A second classification starts here. Keep one in a file.
classification-order-line = This line does not have the columns of the order file: number, code, 0 or 1, short title and long title.
classification-code-bad = “{ $text }” is not a code. A code looks like I21 or I21.0.
classification-code-repeated = The code { $code } is already on line { $line }. Keep one of them.
classification-no-code = “{ $title }” has no code.
classification-no-title = The code { $code } has no title.
classification-letters-damaged = The words of { $code } hold bytes that are no letters in the file’s encoding. Save the file as UTF-8.
classification-circle = The parents of { $code } lead round in a circle.
classification-row-long = This row has more fields than others, from “{ $text }” on. A title that holds the separator needs quotes.
classification-quote-open = A quotation mark here is not closed, and has swallowed the rows below it.
