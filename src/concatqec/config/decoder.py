"""The key `decoder`: the name of one of the scheme's decoders, or a Python file or function that is the user's own."""

from pathlib import Path

from concatqec.config.config import SavedFile
from concatqec.config.layers import Stack
from concatqec.errors import InputError
from concatqec.model.decoding import Decoding
from concatqec.model.own_decoder import SUFFIX, FunctionSource, function_of, is_file_name
from concatqec.model.scheme import Scheme
from concatqec.readers.text import read_lines, suggest


def read_decoder(stack: Stack, scheme: Scheme) -> tuple[Decoding, dict[str, SavedFile]]:
    """The decoder with default settings, and the file to save beside the results if it came from one."""
    if isinstance(source := stack.values["decoder"], FunctionSource):
        function_of(source.name, source, scheme.own_decoder.signature)
        return Decoding(source.name, source=source), {}
    given = stack.values["decoder"].strip()
    if not stack.is_given("decoder") and given not in scheme.decoders:
        given = next(iter(scheme.decoders))
    path = stack.find("decoder") if is_file_name(given) else None
    with stack.blame("decoder"):
        decoding = decoding_of(path or given, scheme)
    return decoding, {"decoder": SavedFile(path, decoding.source, SUFFIX)} if path else {}


def decoding_of(given: str | Path, scheme: Scheme) -> Decoding:
    if is_file_name(given):
        decoding = read_decoder_file(Path(given))
        function_of(decoding.name, decoding.source, scheme.own_decoder.signature)
        return decoding
    name = str(given).lower()
    if name not in scheme.decoders:
        raise InputError(f"unknown decoder `{given}`", suggest(name, scheme.decoders))
    return Decoding(name)


def read_decoder_file(path: Path) -> Decoding:
    """The file's encoding, line endings and trailing blanks make no difference to the hash."""
    return Decoding(path.name, source="\n".join(read_lines(path)).rstrip() + "\n")
