from typing import ClassVar


class IfcStore:
    id_map: ClassVar = {}  # names of loaded objects, by entity number; Blender's own Delete leaves them
    file = None
    path = ""
    step = 0  # transactions that stand; Blender's undo brings back the scene's copy of this number

    @classmethod
    def execute_ifc_operator(cls, operator, context):
        """As in Bonsai, an exception is not rolled back."""
        cls.file.begin_transaction()
        try:
            return operator._execute(context)
        finally:
            cls.file.end_transaction()
            cls.step += 1
            context.scene.BIMProperties.last_transaction = cls.step
            context.scene.BIMProperties.is_dirty = True

    @classmethod
    def go_to(cls, step):
        for _ in range(step, cls.step):
            cls.file.undo()
        for _ in range(cls.step, step):
            cls.file.redo()
        cls.step = step
