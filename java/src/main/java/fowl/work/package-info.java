/** Work counted in steps, so that a limit cuts a run at the same place on any machine and under any load. */
package fowl.work;
