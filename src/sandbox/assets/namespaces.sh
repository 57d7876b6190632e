# Usage: namespaces.sh COMMAND...
#
# Process 1 of fresh namespaces. It builds a file system from the working folder, makes that the root, and runs COMMAND.
# `skeleton` has a link or an empty mount point for everything. Mounts come in tables, since each process costs time.
set -e

mount --no-mtab --all --fstab base.fstab
cp -pR skeleton/tmp/. root/tmp
mount --no-mtab --all --fstab binds.fstab

cd root
PATH=/usr/sbin:/sbin:$PATH pivot_root . .
umount --no-mtab --lazy .
cd /tmp
unset OLDPWD

# Not exec: process 1 ignores most signals, even its own abort, and has to reap orphans.
"$@"
exit $?
