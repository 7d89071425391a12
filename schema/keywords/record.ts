import { under } from './declare.ts';

const wholeJob = { pernode: 'never' } as const;

export const record = under('record', { pernode: 'required' }, [
  ['status', '<error,pending,queued,running,skipped,success,timeout>', 'How the node ended, or how far it has come.'],
  ['starttime', 'str', 'The date and time at which the node started.'],
  ['endtime', 'str', 'The date and time at which the node ended.'],
  [
    'inputnode',
    '[(str,str)]',
    'The upstream nodes whose outputs were used. For a node that picks, the one that it chose.',
  ],
  ['scversion', 'str', 'The version of the build system that ran the node.'],
  ['toolpath', 'str', 'Where the program that ran was found.'],
  ['toolversion', 'str', 'The version that the tool gave when asked.'],
  ['toolargs', 'str', 'The arguments that the tool was started with, in a manifest that SiliconCompiler wrote.'],
  ['toolexitcode', 'int', "The tool's exit status, 0 for success."],
  ['userid', 'str', 'The account that ran the node. Kept only with `option.track`.'],
  ['machine', 'str', 'The name of the host that ran the node. Kept only with `option.track`.'],
  ['ipaddr', 'str', "The host's IP address. Kept only with `option.track`."],
  ['macaddr', 'str', "The hardware address of the host's network interface. Kept only with `option.track`."],
  ['platform', 'str', "The host's kind of operating system, such as `linux`."],
  ['distro', 'str', "The host's Linux distribution, such as `debian`."],
  ['osversion', 'str', "The release of the host's operating system."],
  ['kernelversion', 'str', "The release of the host's kernel."],
  ['arch', 'str', "The host's processor architecture, such as `x86_64`."],
  ['region', 'str', 'The site or cloud region in which the node ran, in a manifest that SiliconCompiler wrote.'],
  ['publickey', 'str', 'The public key of whoever ran the node, in a manifest that SiliconCompiler wrote.'],
  ['pythonversion', 'str', 'The version of Python, in a manifest that SiliconCompiler wrote.'],
  [
    'pythonpackage',
    '[str]',
    'The installed Python packages and their versions, in a manifest that SiliconCompiler wrote.',
    wholeJob,
  ],
  ['remoteid', 'str', "The job's identifier on a build server, in a manifest that SiliconCompiler wrote.", wholeJob],
]);
