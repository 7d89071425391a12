/**
 * A result as an ActionResult message of Bazel's remote execution API. Its files are `output_files`, so that a server
 * can tell which it must keep. The result itself travels as `stdout_raw`.
 */
import { PbfReader, PbfWriter } from 'pbf';

export interface OutputFile {
  readonly path: string;
  readonly digest: string;
  readonly size: number;
  readonly isExecutable: boolean;
}

export interface ActionResult {
  readonly files: readonly OutputFile[];
  readonly text: string;
}

const RESULT = { outputFiles: 2, stdoutRaw: 5 };
const FILE = { path: 1, digest: 2, isExecutable: 4 };
const DIGEST = { hash: 1, sizeBytes: 2 };

function writeDigest({ digest, size }: OutputFile, writer: PbfWriter): void {
  writer.writeStringField(DIGEST.hash, digest);
  writer.writeVarintField(DIGEST.sizeBytes, size);
}

function writeFile(file: OutputFile, writer: PbfWriter): void {
  writer.writeStringField(FILE.path, file.path);
  writer.writeMessage(FILE.digest, writeDigest, file);
  writer.writeBooleanField(FILE.isExecutable, file.isExecutable);
}

export function encodeActionResult({ files, text }: ActionResult): Uint8Array {
  const writer = new PbfWriter();
  for (const file of files) writer.writeMessage(RESULT.outputFiles, writeFile, file);
  writer.writeBytesField(RESULT.stdoutRaw, Buffer.from(text));
  return writer.finish();
}

type Draft = { -readonly [Field in keyof OutputFile]: OutputFile[Field] };
type ReadField = (field: number, reader: PbfReader) => void;

/** Each message is read from its own bytes, so that a false length can't lead beyond them. */
function readMessage(bytes: Uint8Array, readField: ReadField): void {
  new PbfReader(bytes).readFields((field, _nothing, reader) => readField(field, reader), undefined);
}

const textOf = (reader: PbfReader) => Buffer.from(reader.readBytes()).toString();

function readFile(bytes: Uint8Array): OutputFile {
  const file: Draft = { path: '', digest: '', size: 0, isExecutable: false };
  const readDigest: ReadField = (field, reader) => {
    if (field === DIGEST.hash) file.digest = textOf(reader);
    else if (field === DIGEST.sizeBytes) file.size = reader.readVarint();
  };
  readMessage(bytes, (field, reader) => {
    if (field === FILE.path) file.path = textOf(reader);
    else if (field === FILE.digest) readMessage(reader.readBytes(), readDigest);
    else if (field === FILE.isExecutable) file.isExecutable = reader.readBoolean();
  });
  return file;
}

/** Undefined when the bytes are no such message. */
export function decodeActionResult(bytes: Uint8Array): ActionResult | undefined {
  const files: OutputFile[] = [];
  let text = '';
  try {
    readMessage(bytes, (field, reader) => {
      if (field === RESULT.outputFiles) files.push(readFile(reader.readBytes()));
      else if (field === RESULT.stdoutRaw) text = textOf(reader);
    });
  } catch {
    return undefined;
  }
  return { files, text };
}
