// What a session and a page say to each other. The session's side is in ../request.rs and ../reply.rs.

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

export interface Link {
  /**
   * Sends a request, and resolves to its answer. A step of a gesture takes the place of one that is still waiting, so
   * the picture never lags further behind the pointer than one request. The view stays, unless `keep` is false.
   */
  send: (request: Request) => Promise<Answer>;
  isBusy: () => boolean;
  /** Whether a drag or a slide is under way, which another request would end. */
  isGesturing: () => boolean;
  /** Whether no request is waiting its turn, so that the last answer is the last word. */
  isCaughtUp: () => boolean;
}

/** The page that grips are on. */
export interface GripHost {
  /** What takes the pointer, and within it: what holds the SVG, what holds the grips, and an SVG for the handles' arms. */
  sheet: HTMLElement;
  picture: HTMLElement;
  layer: HTMLElement;
  arms?: Element;
  send: Link["send"];
  /** A reader is offered only what the figure shows, and drags nothing out of the picture. */
  isForReader?: boolean;
  snapStep?: () => number | undefined;
  onChoose?: () => void;
  /** Is told of a press that takes no grip. */
  onMiss?: (event: PointerEvent) => void;
  /** Is told of a key that moves nothing, and gives something true if it has a use for it. */
  onKey?: (key: string) => unknown;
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
