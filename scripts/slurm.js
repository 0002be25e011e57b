// A real Slurm of one node, for tests. It needs root, and Debian's slurmctld, slurmd, slurm-client and munge.
//
//   export SLURM_CONF=$(node scripts/slurm.js start)
//   node scripts/slurm.js stop "$SLURM_CONF"
//
// Its configuration, state and key lie in one temporary folder, and it listens on the loopback address alone.
import { execFileSync, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { availableParallelism, hostname, tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const PREFIX = 'phasebank-slurm-';
/** In the order in which they stop. */
const DAEMONS = ['slurmd', 'slurmctld', 'munged'];

const environment = (conf) => ({ ...process.env, SLURM_CONF: conf, PATH: `${process.env.PATH}:/usr/sbin` });
const ask = (conf, program, ...words) =>
  spawnSync(program, words, { env: environment(conf), encoding: 'utf8', timeout: 10_000 }).stdout?.trim();
const textOf = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : '');

async function until(seconds, holds) {
  const deadline = Date.now() + 1000 * seconds;
  while (!holds()) {
    if (Date.now() > deadline) return false;
    await sleep(100);
  }
  return true;
}

/** Slurm binds to what the host's name resolves to. Where that is not loopback, its daemons get a name of their own. */
async function loopbackHost() {
  const { address = '' } = await lookup(hostname(), { family: 4 }).catch(() => ({}));
  if (address.startsWith('127.')) return { name: hostname().split('.')[0], address, wrapper: [] };
  const wrapper = ['unshare', '--uts', 'sh', '-c', 'hostname localhost && exec "$@"', 'sh'];
  return { name: 'localhost', address: '127.0.0.1', wrapper };
}

async function freePorts(address) {
  const servers = [createServer().listen(0, address), createServer().listen(0, address)];
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

function configuration(folder, { name, address }, [controllerPort, nodePort]) {
  return `ClusterName=phasebank
SlurmctldHost=${name}(${address})
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=${folder}/munge.socket
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
SlurmctldLogFile=${folder}/slurmctld.log
SlurmdLogFile=${folder}/slurmd.log
PlugStackConfig=${folder}/plugstack.conf
MailProg=/bin/true
MpiDefault=none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
KillWait=2
NodeName=${name} NodeAddr=${address} CPUs=${availableParallelism()}
PartitionName=test Nodes=${name} Default=YES State=UP
`;
}

async function start() {
  if (process.getuid() !== 0) throw new Error('slurmd must run as root');
  const host = await loopbackHost();
  const folder = mkdtempSync(join(tmpdir(), PREFIX));
  const conf = join(folder, 'slurm.conf');
  const launch = (...words) => {
    const [program, ...rest] = [...host.wrapper, ...words];
    execFileSync(program, rest, { env: environment(conf), cwd: folder, stdio: ['ignore', 2, 2] });
  };
  try {
    // munged insists that everyone can reach its socket.
    chmodSync(folder, 0o755);
    for (const name of ['state', 'spool']) mkdirSync(join(folder, name));
    writeFileSync(join(folder, 'munge.key'), randomBytes(128), { mode: 0o600 });
    writeFileSync(join(folder, 'plugstack.conf'), '');
    writeFileSync(conf, configuration(folder, host, await freePorts(host.address)));
    const files = { socket: 'munge.socket', 'key-file': 'munge.key', 'seed-file': 'munge.seed' };
    const own = Object.entries({ ...files, 'pid-file': 'munged.pid', 'log-file': 'munged.log' });
    launch('munged', ...own.map(([option, name]) => `--${option}=${join(folder, name)}`));
    launch('slurmctld', '-f', conf);
    launch('slurmd', '-f', conf, '-N', host.name);
    const isIdle = () => ask(conf, 'sinfo', '--noheader', '--format=%t') === 'idle';
    if (!(await until(60, isIdle))) throw new Error('the node did not come up');
    return conf;
  } catch (error) {
    for (const name of DAEMONS) console.error(textOf(join(folder, `${name}.log`)));
    await stop(conf);
    throw error;
  }
}

async function stop(conf) {
  const folder = dirname(conf);
  if (!basename(folder).startsWith(PREFIX)) throw new Error(`${conf} was not made by this script`);
  const pidOf = (name) => Number.parseInt(textOf(join(folder, `${name}.pid`)), 10);
  // A number in a stale pid file may have gone to another process. Each of ours has the folder among its arguments.
  const isRunning = (pid) => textOf(`/proc/${pid}/cmdline`).includes(folder);
  if (isRunning(pidOf('slurmctld'))) {
    ask(conf, 'scancel', '--partition=test');
    await until(10, () => !ask(conf, 'squeue', '--noheader'));
  }
  for (const pid of DAEMONS.map(pidOf)) {
    for (const signal of ['SIGTERM', 'SIGKILL']) {
      if (isRunning(pid)) process.kill(pid, signal);
      await until(10, () => !isRunning(pid));
    }
  }
  rmSync(folder, { recursive: true, force: true });
}

const [action, conf] = process.argv.slice(2);
if (action === 'start') console.log(await start());
else if (action === 'stop' && conf) await stop(conf);
else {
  console.error('usage: node scripts/slurm.js start | stop SLURM_CONF');
  process.exitCode = 2;
}
