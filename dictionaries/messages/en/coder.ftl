# The coder's dictionaries and the command that codes.

coder-correction-unreadable = “{ $text }” is not a correction. Write “add WORD”, “add WORD like WORD”, “remove WORD” or “renumber WORD like WORD”.
coder-not-one-word = “{ $text }” must be one word. In the word list, put commas between synonyms, and write a phrase as “phrase = words”.
coder-role-unknown = The word list has no kind of word “{ $text }”. The kinds are ignore, join, unspecified, without, opposite, distancing, light, site and known.
coder-side-empty = This line of the word list needs words on both sides: “{ $text }”.
coder-names-columns = A line of the name list must be “CODE | English names | Polish names”, not “{ $text }”.
coder-code-unreadable = “{ $text }” in the name list is not a code such as I21, I21.1 or R91-NODULE.
coder-no-candidates = No code fits.
