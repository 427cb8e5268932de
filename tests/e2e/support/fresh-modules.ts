import { vi } from "vitest";

// Test files share a worker. Each gets its own copy of the helpers, with their state and their hooks.
vi.resetModules();
