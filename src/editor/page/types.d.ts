// What the server and the page say to each other. The server's side is in ../request.rs and ../reply.rs.

export type Side = "in" | "out";

export interface Request {
  do: string;
  gesture?: number;
  [key: string]: unknown;
}

export interface Answer {
  state?: State;
  refused?: Notice;
  /** The server has stopped. */
  lost?: boolean;
  added?: number;
  bases?: string[];
  path?: string;
}

export interface State {
  revision: number;
  name: string;
  kind: "playground" | "figure" | "table";
  edited: boolean;
  editedTables: string[];
  newFigure: string | null;
  conflict: boolean;
  fault: Notice | null;
  undo: boolean;
  redo: boolean;
  bases: string[];
  overlays: string[];
  picture: Picture | null;
}

export interface Picture {
  svg: string;
  size: number[];
  frame: number;
  frames: number;
  fps: number;
  /** Whether the plots are where `render` puts them. */
  fitted: boolean;
  constants: Slider[];
  warnings: Notice[];
  curves: Curve[];
}

export interface Curve {
  name: string;
  panel: number;
  basis: string | null;
  closed: boolean | null;
  shown: string[];
  sliders: Slider[];
  locked: string | null;
  /** The pixels to a unit of each axis, unless an axis is not `linear`. */
  scale: number[];
  linear: boolean;
  /** How many of the points are a spline's. The rest have names. */
  rows: number;
  points: ({ at: number[]; reads: string | null; typed: string[] | null; name?: string } | null)[];
  handles: { point: number; side: Side; at: number[]; placed: boolean; typed: string[] }[];
}

export interface Slider {
  key: string;
  min: number;
  max: number;
  value: number | null;
}

export interface Notice {
  level?: string;
  message: string;
  place?: string | null;
  excerpt?: string[] | null;
  help?: string | null;
  actions?: Record<string, () => unknown>;
}

/** A curve, and perhaps one of its points or handles. */
export interface Choice {
  curve: number;
  point?: number;
  side?: Side;
}

/** A point or a handle that can be taken. `lead` is how far it is drawn from its true place. */
export interface Grip extends Choice {
  point: number;
  at: number[];
  reads?: string | null;
  typed?: string[] | null;
  name?: string;
  placed?: boolean;
  lead?: number[];
}
