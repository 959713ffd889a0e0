// What the server sends. FormView, Frame and FormDesign make these.

/** For each field that was typed into, its text; for a field of the users, a text for each. */
type Entries = Record<string, string[]>;

interface Choice {
  name: string;
  label: string;
  meaning: string;
  parameter: { label: string; start: string } | null;
}

interface Field {
  id: string;
  label: string;
  help: string;
  section: "scenario" | "users" | "basics" | "slider" | "more" | "figure" | "design";
  kind: "text" | "menu" | "boxes" | "switch";
  starts: string[];
  hint: string;
  choices: Choice[];
}

interface Opening {
  fields: Field[];
  presets: { group: string; name: string; entries: Entries }[];
  mostUsers: number;
  entries: Entries;
  notices: string[];
}

interface Fault {
  field: string | null;
  message: string;
  user: number | null;
}

interface FormView {
  address: string;
  shown: string[];
  /** Null where the study is refused, so that this is not known. */
  idle: string[] | null;
  /** Cells that are swept, as gain-db.0, and choices that the metric lacks, as axis=ebn0. */
  barred: string[];
  implied: Record<string, string | null>;
  folded: Record<string, string>;
  unused: string;
  fault: Fault | null;
  command: string;
  python: string;
  mark: { ratio: number; text: string } | null;
}

interface Table {
  header: string[];
  rows: string[][];
}

interface Frame {
  svg: string | null;
  tables: (Table & { title: string })[];
  methods: string[];
  warnings: string[];
  done: number;
  total: number;
}

type Finding =
  | { fault: Fault }
  | { blocks: (string | Table)[]; warnings: string[]; command: string; powers: string | null };

/** One line of a stream, which has one of these. */
interface Line {
  form?: FormView;
  frame?: Frame;
  progress?: number;
  design?: Finding;
  end?: string;
}
