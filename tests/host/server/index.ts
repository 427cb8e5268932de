import { readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import { basename, extname, join, resolve } from "node:path";
import { Disk } from "./disk";
import type { Operations, Reply, Request, Survey } from "./protocol";
import { acceptSocket } from "./socket";
import { watchFolder } from "./watch";

const TYPES: Record<string, string> = {
	".html": "text/html; charset=utf-8",
	".js": "text/javascript; charset=utf-8",
	".css": "text/css; charset=utf-8",
	".svg": "image/svg+xml",
};
const ASSETS = ["index.html", "host.js", "host.css", "worker.js", "disk.js"];
/** A note's remote images and frames stay unloaded: the host never uses the network. */
const PAGE_POLICY = "default-src 'self' data: blob: 'unsafe-eval'; style-src 'self' 'unsafe-inline'";

/** For each operation, the places among its arguments of the paths that it changes. */
const CHANGED_PATHS: Record<keyof Operations, number[]> = {
	read: [],
	index: [],
	stat: [],
	lstat: [],
	list: [],
	survey: [],
	write: [0],
	append: [0],
	mkdir: [0],
	remove: [0],
	rmdir: [0],
	rename: [0, 1],
	copy: [1],
};

export interface ServerOptions {
	folder: string;
	/** Temporary folders that symbolic links in the vault may lead to. */
	linked?: string[];
	/** Where the host's bundle is. */
	assets: string;
	/** Runs before each operation, and can make it wait or fail. */
	intercept?: (request: Request) => Promise<void> | undefined;
}

/** Serves the host and one vault to pages on this machine, and to no other site. */
export async function serveVault({ folder, linked, assets, intercept }: ServerOptions) {
	const disk = new Disk(folder, linked);
	const server = createServer();
	await new Promise<void>((done) => server.listen(0, "127.0.0.1", done));
	const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
	const url = `http://${host}`;
	const sockets = new Map<Socket, ((reply: Reply) => void) | undefined>();

	const survey = (paths: string[]): Survey[] =>
		paths.flatMap((path) => {
			try {
				return [disk.survey(path)];
			} catch {
				// It is changing right now, and will be reported again.
				return [];
			}
		});

	async function answer(request: Request, socket: Socket, send: (reply: Reply) => void): Promise<void> {
		const { id, name, args } = request;
		try {
			if (!Object.hasOwn(CHANGED_PATHS, name)) throw new Error(`Unknown operation ${name}`);
			await intercept?.(request);
			// A page that was killed finishes nothing.
			if (socket.destroyed) return;
			const result = (disk[name] as (...args: unknown[]) => unknown)(...args);
			send({ id, result, changes: survey(CHANGED_PATHS[name].map((place) => args[place] as string)) });
		} catch (error) {
			const { message, code } = error as NodeJS.ErrnoException;
			send({ id, error: { message, code } });
		}
	}

	server.on("upgrade", (request: IncomingMessage, socket: Socket) => {
		socket.on("error", () => socket.destroy());
		if (request.headers.host !== host || request.headers.origin !== url) {
			socket.end("HTTP/1.1 403 Forbidden\r\n\r\n");
			return;
		}
		const send = (reply: Reply) => sendText(JSON.stringify(reply));
		const sendText = acceptSocket(request, socket, (text) => void answer(JSON.parse(text), socket, send));
		sockets.set(socket, request.url === "/watch" ? send : undefined);
		socket.on("end", () => socket.destroy()).on("close", () => sockets.delete(socket));
	});

	server.on("request", (request: IncomingMessage, response: ServerResponse) => {
		if (request.headers.host !== host) return void response.writeHead(403).end();
		const send = (name: string, policy: string, body: string | Buffer) =>
			response
				.writeHead(200, {
					"Content-Type": TYPES[extname(name)] ?? "application/octet-stream",
					"Content-Security-Policy": policy,
					"Cross-Origin-Resource-Policy": "same-origin",
				})
				.end(body);
		try {
			const name = decodeURIComponent(new URL(request.url ?? "/", url).pathname).slice(1) || "index.html";
			if (ASSETS.includes(name)) send(name, PAGE_POLICY, readFileSync(join(assets, name)));
			else if (name === "vault.json") {
				send(name, "sandbox", JSON.stringify({ name: basename(disk.root), folder: resolve(folder) }));
			} else if (name.startsWith("vault/")) {
				send(name, "sandbox", Buffer.from(disk.read(name.slice("vault/".length), "base64"), "base64"));
			} else response.writeHead(404).end();
		} catch {
			response.writeHead(404).end();
		}
	});

	const stopWatching = watchFolder(disk, (paths) => {
		const changes = survey(paths);
		for (const send of sockets.values()) send?.({ changes });
	});

	const disconnect = () => {
		for (const socket of sockets.keys()) socket.destroy();
	};
	return {
		url,
		/** Cuts the pages off from the disk at once. */
		disconnect,
		async close(): Promise<void> {
			stopWatching();
			disconnect();
			server.closeAllConnections();
			await new Promise((done) => server.close(done));
		},
	};
}
