CODES = {"A": ".-", "E": ".", "N": "-.", "O": "---", "S": "...", "T": "-"}


def units_of(text):
    """Whether the lamp is on, for each unit of time."""
    letters = ("0".join("1" if sign == "." else "111" for sign in CODES[letter]) for letter in text)
    return [int(unit) for unit in "000".join(letters) + "0" * 7]
